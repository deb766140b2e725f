import { catalogue } from "@/i18n";

export const t = catalogue({
  handsFree: { en: "Hands-free", pt: "Mãos livres" },
  pace: { en: "Timer and sound", pt: "Cronômetro e som", ptPT: "Cronómetro e som" },
  cycle: { en: "Cycle (s)", pt: "Ciclo (s)" },
  cycleHelp: {
    en: "Counts down from each weighing to the next. Leave it blank for no timer.",
    pt: "Conta de cada pesagem até a próxima. Em branco, não há cronômetro.",
    ptPT: "Conta de cada pesagem até à seguinte. Em branco, não há cronómetro.",
  },
  hold: {
    en: "A load must hold still for (s)",
    pt: "A carga deve ficar estável por (s)",
    ptPT: "A carga deve ficar estável durante (s)",
  },
  holdHelp: {
    en: "Make it longer than any pause within a delivery.",
    pt: "Deve ser maior que qualquer pausa durante a transferência.",
  },
  sound: { en: "Sounds", pt: "Sons" },
  secondsLeft: { en: "{seconds} s", pt: "{seconds} s" },
  cycleOver: { en: "Next weighing", pt: "Próxima pesagem", ptPT: "Pesagem seguinte" },
  tare: {
    en: "Tare the balance. To take the load that is on it, press F2.",
    pt: "Tare a balança. Para capturar a carga que está nela, tecle F2.",
    ptPT: "Tare a balança. Para capturar a carga que está nela, prima F2.",
  },
  takeStart: {
    en: "Put the vessel on the pan, and press F2 for the first reading.",
    pt: "Ponha o recipiente no prato e tecle F2 para a leitura inicial.",
    ptPT: "Ponha o recipiente no prato e prima F2 para a leitura inicial.",
  },
  backToStart: {
    en: "The balance is not at this weighing's start. To take its load, press F2.",
    pt: "A balança não está no início desta pesagem. Para capturar a carga, tecle F2.",
    ptPT: "A balança não está no início desta pesagem. Para capturar a carga, prima F2.",
  },
  ready: {
    en: "Waiting for the next load.",
    pt: "Aguardando a próxima carga.",
    ptPT: "À espera da carga seguinte.",
  },
  settling: {
    en: "The load is settling…",
    pt: "A carga está estabilizando…",
    ptPT: "A carga está a estabilizar…",
  },
  unexpected: {
    en: "Not taken: this load is far from the volume under test. If it is a true delivery, press F2.",
    pt: "Não capturada: a carga está longe do volume ensaiado. Se a transferência vale, tecle F2.",
    ptPT: "Não capturada: a carga está longe do volume ensaiado. Se a transferência é válida, prima F2.",
  },
  grew: {
    en: "The load grew after it was taken. Check the last weighing.",
    pt: "A carga aumentou depois de capturada. Confira a última pesagem.",
    ptPT: "A carga aumentou depois de capturada. Verifique a última pesagem.",
  },
  noCell: {
    en: "No weighing is blank after the cursor.",
    pt: "Não há pesagem em branco depois do cursor.",
  },
  takenAlready: {
    en: "That load had just been taken, and was not entered again.",
    pt: "Essa carga acabou de ser capturada e não foi inserida de novo.",
  },
  blankTitle: { en: "Evaporation: {name}", pt: "Evaporação: {name}" },
  blankHelp: {
    en: "Leave the vessel on the pan as long as the series took. Do not tare, and do not touch it.",
    pt: "Deixe o recipiente no prato pelo mesmo tempo que a série levou. Não tare nem toque nele.",
    ptPT: "Deixe o recipiente no prato durante o tempo que a série levou. Não tare nem lhe toque.",
  },
  blankDuration: { en: "How long the series took (s)", pt: "Duração da série (s)" },
  blankSeconds: {
    en: "Type the seconds that the series took.",
    pt: "Digite quantos segundos a série levou.",
    ptPT: "Escreva quantos segundos a série levou.",
  },
  blankStart: { en: "First reading", pt: "Leitura inicial" },
  blankEnd: { en: "Last reading", pt: "Leitura final" },
  blankStand: { en: "Start the timer", pt: "Iniciar a contagem" },
  blankReadAndStand: { en: "Read the balance and start", pt: "Ler a balança e iniciar" },
  blankStanding: { en: "Wait {seconds} s", pt: "Aguarde {seconds} s" },
  blankUse: { en: "Use this loss", pt: "Usar esta perda" },
  blankLoss: { en: "Lost by evaporation: {loss}", pt: "Perda por evaporação: {loss}" },
  blankGained: {
    en: "The mass rose, so this is no evaporation. Check both readings, or measure again.",
    pt: "A massa aumentou, então isto não é evaporação. Confira as duas leituras ou meça de novo.",
    ptPT: "A massa aumentou, pelo que isto não é evaporação. Verifique as duas leituras ou meça de novo.",
  },
  blankTooMuch: {
    en: "That is more than half of one delivery. Was the balance tared, or the vessel touched?",
    pt: "É mais que a metade de uma transferência. A balança foi tarada, ou o recipiente foi tocado?",
    ptPT: "É mais de metade de uma transferência. A balança foi tarada, ou tocou-se no recipiente?",
  },
  blankNoValue: {
    en: "The balance gave no value. Press F2 to ask again, or type the reading.",
    pt: "A balança não enviou o valor. Tecle F2 para pedir de novo, ou digite a leitura.",
    ptPT: "A balança não enviou o valor. Prima F2 para pedir de novo, ou escreva a leitura.",
  },
  blankOver: {
    en: "The time is up. Take the last reading.",
    pt: "O tempo acabou. Faça a leitura final.",
  },
});
