import { catalogue } from "@/i18n";

export const t = catalogue({
  nav: { en: "Impact", pt: "Impacto" },
  title: { en: "Impact of a faulty standard", pt: "Impacto de um padrão com defeito" },
  help: {
    en: "Finds the certificates that relied on a standard and computes each again. Nothing changes until an amendment is started.",
    pt: "Encontra os certificados que dependeram de um padrão e recalcula cada um. Nada muda até se iniciar uma emenda.",
  },
  chooseStandard: {
    en: "Choose the standard that is in doubt.",
    pt: "Escolha o padrão que está em dúvida.",
  },
  from: { en: "Calibrations from", pt: "Calibrações de" },
  to: { en: "Up to", pt: "Até" },
  corrected: { en: "Compute again with", pt: "Recalcular com" },
  asTheyStand: {
    en: "Each day's certificate, as now on record",
    pt: "O certificado de cada dia, como está hoje no registro",
    ptPT: "O certificado de cada dia, como está hoje no registo",
  },
  entry: { en: "Certificate {number}, of {day}", pt: "Certificado {number}, de {day}" },
  typed: {
    en: "Certificate {number}, not yet saved",
    pt: "Certificado {number}, ainda não salvo",
    ptPT: "Certificado {number}, ainda não guardado",
  },
  type: { en: "Try other figures", pt: "Simular outros valores" },
  retype: { en: "Change the figures", pt: "Alterar os valores" },
  typeTitle: { en: "The corrected certificate", pt: "O certificado corrigido" },
  typeHelp: {
    en: "It is saved with the standard only if an amendment is started.",
    pt: "Ele só é salvo no padrão se uma emenda for iniciada.",
    ptPT: "Só é guardado no padrão se for iniciada uma emenda.",
  },
  nature: { en: "This certificate", pt: "Este certificado" },
  isNew: { en: "Comes from a new calibration", pt: "Vem de uma nova calibração" },
  corrects: { en: "Corrects {number}, of {day}", pt: "Corrige o {number}, de {day}" },
  compute: { en: "Compute again", pt: "Recalcular" },

  found: {
    en: "{count} certificate relied on it|{count} certificates relied on it",
    pt: "{count} certificado dependeu dele|{count} certificados dependeram dele",
  },
  nobody: {
    en: "No certificate relied on this standard in this period.",
    pt: "Nenhum certificado dependeu deste padrão neste período.",
  },
  noCorrection: {
    en: "To see what would change, choose the standard's corrected certificate above, or try other figures.",
    pt: "Para ver o que mudaria, escolha acima o certificado corrigido do padrão ou simule outros valores.",
  },
  submitted: {
    en: "Awaiting approval, and relying on the same standard:",
    pt: "Aguardam aprovação e dependem do mesmo padrão:",
  },
  calibration: { en: "Calibration", pt: "Calibração" },
  change: { en: "What would change", pt: "O que mudaria" },
  through: {
    en: "Through {standard}, certificate {number}",
    pt: "Por meio de {standard}, certificado {number}",
  },
  waits: { en: "Amend {numbers} first.", pt: "Emende primeiro {numbers}." },
  underWay: { en: "Amendment under way", pt: "Emenda em andamento", ptPT: "Emenda em curso" },
  beyondU: { en: "shift larger than U", pt: "variação maior que U" },
  showAll: { en: "Show all {count}", pt: "Mostrar todas as {count}" },
  showLess: { en: "Show less", pt: "Mostrar menos" },
  more: { en: "Show more", pt: "Mostrar mais" },
  becomes: { en: "becomes", pt: "passa a" },
  correlation: { en: "Correlation", pt: "Correlação" },

  tickChanged: { en: "Tick those that change", pt: "Marcar os que mudam" },
  start: {
    en: "Start {count} amendment|Start {count} amendments",
    pt: "Iniciar {count} emenda|Iniciar {count} emendas",
  },
  startNone: { en: "Start amendments", pt: "Iniciar emendas" },
  startHelp: {
    en: "Each of these gets a draft that computes with the corrected certificate, and then goes through approval: {numbers}.",
    pt: "Cada um destes ganha um rascunho calculado com o certificado corrigido, que depois segue para aprovação: {numbers}.",
  },
  storesTyped: {
    en: "The figures that you tried are saved as the standard's certificate {number}.",
    pt: "Os valores simulados são salvos como o certificado {number} do padrão.",
    ptPT: "Os valores simulados são guardados como o certificado {number} do padrão.",
  },
  why: { en: "Reason, printed on the certificates", pt: "Motivo, impresso nos certificados" },
  started: { en: "Amendments started", pt: "Emendas iniciadas" },
  openDraft: { en: "Open the amendment of {number}", pt: "Abrir a emenda do {number}" },
});

export const outcomeName = catalogue({
  conformity: { en: "Conformity changes", pt: "Muda a conformidade" },
  figures: { en: "Results change", pt: "Mudam os resultados" },
  conditions: { en: "Only conditions change", pt: "Mudam só as condições" },
  none: { en: "Nothing changes", pt: "Nada muda" },
  "not-recomputed": { en: "Not computed again", pt: "Não recalculado" },
});

export const figureName = catalogue({
  value: { en: "value", pt: "valor" },
  U: { en: "U", pt: "U" },
  k: { en: "k", pt: "k" },
  dof: { en: "ν", pt: "ν" },
  deviation: { en: "deviation", pt: "desvio" },
  deviation_pct: { en: "deviation in %", pt: "desvio em %" },
  s: { en: "s", pt: "s" },
  cv_pct: { en: "CV in %", pt: "CV em %" },
  meniscus: { en: "u of the meniscus", pt: "u do menisco" },
  water_density_at_reference: {
    en: "density of the water",
    pt: "massa específica da água",
    ptPT: "massa volúmica da água",
  },
  temperature_c: { en: "temperature", pt: "temperatura" },
  temperature_U: { en: "U of the temperature", pt: "U da temperatura" },
  reference: { en: "Reference value", pt: "Valor de referência" },
  hysteresis: { en: "Hysteresis", pt: "Histerese" },
  mean: { en: "mean", pt: "média" },
  low: { en: "lower end", pt: "extremo inferior" },
  high: { en: "upper end", pt: "extremo superior" },
  verdict: { en: "conformity", pt: "conformidade" },
  systematic: { en: "systematic error", pt: "erro sistemático" },
  random: { en: "random error", pt: "erro aleatório" },
});
