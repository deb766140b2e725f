import { catalogue } from "@/i18n";

export const t = catalogue({
  source: { en: "Source", pt: "Fonte" },
  estimate: { en: "Estimate", pt: "Estimativa" },
  distribution: { en: "Distribution", pt: "Distribuição" },
  sensitivity: { en: "Sensitivity", pt: "Sensibilidade" },
  contribution: { en: "Contribution", pt: "Contribuição" },
  share: { en: "Share of the variance", pt: "Parcela da variância" },
  combined: { en: "Combined standard uncertainty", pt: "Incerteza-padrão combinada" },
  expanded: { en: "Expanded uncertainty", pt: "Incerteza expandida" },
  raised: {
    en: "Calculated as {U}, and raised to the CMC.",
    pt: "Calculada em {U} e elevada à CMC.",
  },
  fromMonteCarlo: {
    en: "U covers the Monte Carlo interval.",
    pt: "U abrange o intervalo de Monte Carlo.",
  },
  eff: { en: "eff", pt: "eff", ptPT: "ef" },

  point: { en: "Point", pt: "Ponto" },
  channel: { en: "channel {channel}", pt: "canal {channel}" },
  result: { en: "Result", pt: "Resultado" },
  deviation: { en: "Deviation", pt: "Desvio" },
  limit: { en: "Limit", pt: "Limite" },
  acceptance: { en: "Acceptance limit", pt: "Limite de aceitação" },
  conformity: { en: "Conformity", pt: "Conformidade" },
  at: { en: "Temperature", pt: "Temperatura" },
  randomLimit: { en: "Limit of s", pt: "Limite de s" },
  deviationChart: {
    en: "Deviation of each point, with U, against the limits",
    pt: "Desvio de cada ponto, com U, frente aos limites",
    ptPT: "Desvio de cada ponto, com U, face aos limites",
  },

  error: { en: "Error", pt: "Erro" },
  warning: { en: "Warning", pt: "Aviso" },
  clause: { en: "Cgcre\u00a0{clause}", pt: "Cgcre\u00a0{clause}" },
  show: { en: "Show", pt: "Mostrar" },

  histogram: {
    en: "Histogram of the Monte Carlo trials",
    pt: "Histograma dos ensaios de Monte Carlo",
  },
  trials: { en: "Trials", pt: "Ensaios" },
  seed: { en: "Seed", pt: "Semente" },
  mean: { en: "Mean", pt: "Média" },
  standardUncertainty: { en: "Standard uncertainty", pt: "Incerteza-padrão" },
  monteCarloInterval: { en: "Monte Carlo interval", pt: "Intervalo de Monte Carlo" },
  gumInterval: { en: "GUM interval", pt: "Intervalo do GUM" },
  confirms: {
    en: "Monte Carlo confirms the GUM interval to within {tolerance} (JCGM 101, clause 8).",
    pt: "Monte Carlo confirma o intervalo do GUM dentro de {tolerance} (JCGM 101, item 8).",
  },
  differs: {
    en: "The ends of the two intervals differ by more than {tolerance}, the strict tolerance of JCGM 101, clause 8.",
    pt: "Os extremos dos dois intervalos diferem mais de {tolerance}, a tolerância estrita da cláusula 8 do JCGM 101.",
  },

  variation: { en: "Variation", pt: "Variação" },
  between: { en: "Between runs", pt: "Entre séries" },
  within: { en: "Within runs", pt: "Dentro das séries" },
  squares: { en: "Sum of squares", pt: "Soma de quadrados" },
  meanSquare: { en: "Mean square", pt: "Quadrado médio" },
  component: { en: "Standard deviation", pt: "Desvio-padrão" },
  single: { en: "Spread of a single result", pt: "Dispersão de um resultado isolado" },
  ofMean: { en: "Standard uncertainty of the mean", pt: "Incerteza-padrão da média" },
  data: { en: "Data", pt: "Dados" },
  counts: { en: "{n} values in {groups} runs", pt: "{n} valores em {groups} séries" },
  ownLimits: { en: "The item's own", pt: "Do próprio item" },
  withinLimits: { en: "Within limits", pt: "Dentro do limite" },
  beyondLimits: { en: "Out of limits", pt: "Fora do limite" },
  standing: { en: "Against the limits", pt: "Frente aos limites", ptPT: "Face aos limites" },
  incomplete: { en: "Incomplete", pt: "Incompleta" },
  failedPoints: {
    en: "{count} point does not conform|{count} points do not conform",
    pt: "{count} ponto não conforme|{count} pontos não conformes",
  },
  conditionalPoints: {
    en: "{count} point conforms only conditionally|{count} points conform only conditionally",
    pt: "{count} ponto com conformidade só condicional|{count} pontos com conformidade só condicional",
  },
  failedAsFound: {
    en: "{count} point did not conform before the adjustment|{count} points did not conform before the adjustment",
    pt: "{count} ponto não estava conforme antes do ajuste|{count} pontos não estavam conformes antes do ajuste",
  },
  pointsBeyond: {
    en: "{count} point is out of limits|{count} points are out of limits",
    pt: "{count} ponto fora do limite|{count} pontos fora do limite",
  },
  beyondAsFound: {
    en: "{count} point was out of limits before the adjustment|{count} points were out of limits before the adjustment",
    pt: "{count} ponto estava fora do limite antes do ajuste|{count} pontos estavam fora do limite antes do ajuste",
  },
});
