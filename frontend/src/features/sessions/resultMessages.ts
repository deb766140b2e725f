import { catalogue } from "@/i18n";

export const t = catalogue({
  results: { en: "Results", pt: "Resultados" },
  budget: { en: "Uncertainty budget", pt: "Balanço de incerteza" },
  point: { en: "Point", pt: "Ponto" },
  deviation: { en: "Deviation and U", pt: "Desvio e U" },
  anova: { en: "Analysis of variance", pt: "Análise de variância" },
  monteCarlo: { en: "Monte Carlo check", pt: "Verificação por Monte Carlo" },
  monteCarloHelp: {
    en: "Propagates the distributions themselves (JCGM 101) and compares the interval with the GUM's.",
    pt: "Propaga as próprias distribuições (JCGM 101) e compara o intervalo com o do GUM.",
  },
  run: { en: "Run it", pt: "Executar" },
  correlation: {
    en: "Correlation between the volume and the mass: r = {r}",
    pt: "Correlação entre o volume e a massa: r = {r}",
  },
  lines: { en: "Calibration line", pt: "Reta de calibração" },
  linesHelp: {
    en: "correction = intercept + slope × reading",
    pt: "correção = intercepto + inclinação × leitura",
    ptPT: "correção = ordenada na origem + declive × leitura",
  },
  intercept: { en: "Intercept", pt: "Intercepto", ptPT: "Ordenada na origem" },
  slope: { en: "Slope", pt: "Inclinação", ptPT: "Declive" },
  range: { en: "Range", pt: "Faixa", ptPT: "Gama" },
  largestU: { en: "Largest U", pt: "Maior U" },
});
