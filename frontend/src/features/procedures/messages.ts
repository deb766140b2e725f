import { catalogue } from "@/i18n";

export const t = catalogue({
  title: { en: "Procedures", pt: "Procedimentos" },
  add: { en: "New procedure", pt: "Novo procedimento" },
  copy: { en: "New one from this", pt: "Novo a partir deste" },
  search: { en: "Code or title", pt: "Código ou título" },
  empty: {
    en: "No procedures yet. A procedure decides all that a technician should not have to: start from a preset.",
    pt: "Ainda não há procedimentos. Um procedimento decide tudo o que o técnico não deve ter de decidir: comece por um modelo.",
  },
  choosePreset: {
    en: "Choose the nearest preset. Every setting can be changed before you save.",
    pt: "Escolha o modelo mais próximo. Tudo pode ser ajustado antes de salvar.",
    ptPT: "Escolha o modelo mais próximo. Tudo pode ser ajustado antes de guardar.",
  },
  preset: { en: "Preset", pt: "Modelo" },
  suits: { en: "For", pt: "Para" },
  printed: {
    en: "The method, as certificates state it",
    pt: "O método, como sai nos certificados",
  },
  printedHelp: {
    en: "A standard with its year, or a short description of your own method.",
    pt: "Uma norma com o ano, ou uma breve descrição do método próprio.",
  },
  revise: { en: "Revise", pt: "Revisar", ptPT: "Rever" },
  reviseTitle: { en: "Revision {revision} of {code}", pt: "Revisão {revision} de {code}" },
  reviseHelp: {
    en: "Calibrations already started keep the revision that they started with.",
    pt: "As calibrações já iniciadas mantêm a revisão com que começaram.",
  },
  why: { en: "Why it is revised", pt: "Motivo da revisão" },
  revision: { en: "Revision {revision}", pt: "Revisão {revision}" },
  revisions: { en: "Revisions", pt: "Revisões" },
  first: { en: "The first revision.", pt: "Primeira revisão." },
  seeWhole: { en: "See it whole", pt: "Ver completa" },
  earlier: {
    en: "This is revision {revision}, no longer in force.",
    pt: "Esta é a revisão {revision}, que já não está em vigor.",
  },
  seeLatest: { en: "See the one in force", pt: "Ver a que está em vigor" },
  settings: { en: "Settings", pt: "Parâmetros" },
  standardsHelp: {
    en: "What each new calibration starts with. The technician may choose others.",
    pt: "Os que cada nova calibração traz de início. O técnico pode escolher outros.",
  },
  atTheBench: { en: "Chosen at the bench", pt: "Escolhido na bancada" },

  readings: { en: "Readings", pt: "Leituras" },
  certificate: { en: "Certificate", pt: "Certificado" },
  air: { en: "Air and buoyancy", pt: "Ar e empuxo", ptPT: "Ar e impulsão" },
  water: { en: "Water or liquid", pt: "Água ou líquido" },
  uncertainty: { en: "Uncertainty and rounding", pt: "Incerteza e arredondamento" },
  rules: { en: "Limits of the rules", pt: "Limites das regras" },
  advanced: { en: "Advanced", pt: "Avançado" },
  advancedHelp: {
    en: "The presets follow Cgcre's guidance on volume, revision 3. Change these only where your method says otherwise.",
    pt: "Os modelos seguem a orientação da Cgcre para volume, revisão 3. Altere só onde o seu método disser outra coisa.",
  },
  listHelp: { en: "With semicolons between them.", pt: "Separados por ponto e vírgula." },
  fixedAir: {
    en: "Use a fixed air density",
    pt: "Usar massa específica do ar fixa",
    ptPT: "Usar massa volúmica do ar fixa",
  },
  addStep: { en: "Add a row", pt: "Adicionar linha" },
  step: { en: "up to {volume}: {resolution}", pt: "até {volume}: {resolution}" },
  stepCell: { en: "{column}, row {row}", pt: "{column}, linha {row}" },
});
