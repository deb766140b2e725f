import { catalogue, figure, shiftDecimal } from "@/i18n";
import { distributionName, nameOf, readingModeName, techniqueName } from "./terms";

/** A procedure's settings, by their names in the API. */
export const settingName = catalogue({
  reading_mode: { en: "Reading mode", pt: "Modo de leitura" },
  tare_load_g: { en: "Load on the pan when tared", pt: "Carga no prato ao tarar" },
  repeats: { en: "Weighings in a series", pt: "Pesagens por série" },
  runs: { en: "Series", pt: "Séries" },
  points_pct: { en: "Points of the range", pt: "Pontos da faixa", ptPT: "Pontos da gama" },
  reference_temperature_c: { en: "Reference temperature", pt: "Temperatura de referência" },
  technique: { en: "Technique", pt: "Técnica" },
  weighing: { en: "Weighing", pt: "Pesagem" },
  conformity: { en: "State conformity", pt: "Declarar conformidade" },
  decision_rule: { en: "Decision rule", pt: "Regra de decisão" },
  guard_band: { en: "Guard band, as a multiple of U", pt: "Banda de guarda, em múltiplos de U" },
  budget_annex: { en: "Annex the uncertainty budget", pt: "Anexar o balanço de incerteza" },
  calibration_line: { en: "Fit a calibration line", pt: "Ajustar uma reta de calibração" },
  weights_density: {
    en: "Density of the balance's weights",
    pt: "Massa específica dos pesos da balança",
    ptPT: "Massa volúmica dos pesos da balança",
  },
  air_formula: { en: "Formula for the air", pt: "Fórmula do ar" },
  co2_fraction: { en: "Mole fraction of CO₂", pt: "Fração molar de CO₂" },
  air_density: {
    en: "Fixed air density",
    pt: "Massa específica do ar fixa",
    ptPT: "Massa volúmica do ar fixa",
  },
  water_formula: {
    en: "Density of the water",
    pt: "Massa específica da água",
    ptPT: "Massa volúmica da água",
  },
  tanaka_a5: { en: "Tanaka's a₅", pt: "a₅ de Tanaka" },
  water_purity_half_width: { en: "Purity, as a half-width", pt: "Pureza, como semiamplitude" },
  water_air_saturated: { en: "Correct for dissolved air", pt: "Corrigir o ar dissolvido" },
  water_compressibility: { en: "Correct for pressure", pt: "Corrigir a compressibilidade" },
  water_gradient_c: {
    en: "Temperature gradient in the liquid",
    pt: "Gradiente de temperatura no líquido",
  },
  meniscus_distribution: { en: "Distribution of the meniscus", pt: "Distribuição do menisco" },
  instrument_resolution: {
    en: "Count a piston instrument's division",
    pt: "Contar a divisão dos instrumentos de pistão",
    ptPT: "Contar a divisão dos instrumentos de êmbolo",
  },
  repeatability: { en: "U refers to", pt: "U refere-se a" },
  coverage: {
    en: "Coverage probability",
    pt: "Probabilidade de abrangência",
    ptPT: "Probabilidade de expansão",
  },
  round: { en: "Rounding of U", pt: "Arredondamento de U" },
  monte_carlo_trials: { en: "Monte Carlo trials", pt: "Ensaios de Monte Carlo" },
  interval: { en: "Interval reported", pt: "Intervalo declarado" },
  meniscus: { en: "Term of the meniscus", pt: "Termo do menisco" },
  other_terms: { en: "Terms", pt: "Termos" },
});

export const ruleName = catalogue({
  repeats: { en: "Fewest weighings", pt: "Mínimo de pesagens" },
  microvolume_repeats: {
    en: "Fewest weighings, microvolume",
    pt: "Mínimo de pesagens, microvolume",
  },
  points: { en: "Fewest points", pt: "Mínimo de pontos" },
  volume_min_ml: { en: "Smallest volume", pt: "Volume mínimo" },
  volume_max_ml: { en: "Largest volume", pt: "Volume máximo" },
  reference_temperature_min_c: {
    en: "Lowest reference temperature",
    pt: "Temperatura de referência mínima",
  },
  reference_temperature_max_c: {
    en: "Highest reference temperature",
    pt: "Temperatura de referência máxima",
  },
  air_min_c: { en: "Lowest air temperature", pt: "Temperatura do ar mínima" },
  air_max_c: { en: "Highest air temperature", pt: "Temperatura do ar máxima" },
  air_drift_c: { en: "Variation of the air", pt: "Variação do ar" },
  microvolume_air_drift_c: {
    en: "Variation of the air, microvolume",
    pt: "Variação do ar, microvolume",
  },
  humidity_min_pct: { en: "Lowest humidity", pt: "Umidade mínima", ptPT: "Humidade mínima" },
  humidity_max_pct: { en: "Highest humidity", pt: "Umidade máxima", ptPT: "Humidade máxima" },
  water_drift_c: { en: "Variation of the water", pt: "Variação da água" },
  conductivity_us_per_cm: { en: "Highest conductivity", pt: "Condutividade máxima" },
  liquid_resolution_c: {
    en: "Resolution, liquid temperature",
    pt: "Resolução, temperatura do líquido",
  },
  air_resolution_c: { en: "Resolution, air temperature", pt: "Resolução, temperatura do ar" },
  pressure_resolution_hpa: { en: "Resolution, pressure", pt: "Resolução, pressão" },
  humidity_resolution_pct: {
    en: "Resolution, humidity",
    pt: "Resolução, umidade",
    ptPT: "Resolução, humidade",
  },
  balance_fraction_of_limit: {
    en: "Balance resolution ÷ limit of error",
    pt: "Resolução da balança ÷ erro máximo",
  },
  evaporation_below_ml: { en: "Evaporation needed below", pt: "Evaporação exigida abaixo de" },
  minimum_weight_below_ml: {
    en: "Minimum weight checked below",
    pt: "Peso mínimo verificado abaixo de",
  },
  minimum_weight_tolerance: {
    en: "Tolerance for the minimum weight",
    pt: "Tolerância do peso mínimo",
  },
  outlier_significance: {
    en: "Significance of Grubbs' test",
    pt: "Significância do teste de Grubbs",
  },
  implausible_factor: { en: "Implausible beyond a factor of", pt: "Implausível além do fator" },
  balance_resolutions: {
    en: "Resolution of the balance, by volume",
    pt: "Resolução da balança, por volume",
  },
  up_to_ml: { en: "Volume up to", pt: "Volume até" },
  resolution_g: { en: "Resolution", pt: "Resolução" },
  water_air_gap_c: { en: "Water apart from the air", pt: "Diferença entre a água e o ar" },
  water_reference_gap_c: {
    en: "Water apart from the reference",
    pt: "Diferença entre a água e a referência",
  },
  monte_carlo_larger: {
    en: "Monte Carlo's U larger by (fraction)",
    pt: "U de Monte Carlo maior em (fração)",
  },
  monte_carlo_smaller: {
    en: "Monte Carlo's U smaller by (fraction)",
    pt: "U de Monte Carlo menor em (fração)",
  },
});

/** The options that only a procedure has. */
export const optionName = catalogue({
  direct: { en: "Direct", pt: "Direta" },
  substitution: { en: "By substitution", pt: "Por substituição" },
  simple: { en: "Simple acceptance", pt: "Aceitação simples" },
  "guard-band": { en: "With a guard band", pt: "Com banda de guarda" },
  "four-outcome": { en: "Four outcomes (ILAC-G8)", pt: "Quatro resultados (ILAC-G8)" },
  "cipm-2007": { en: "CIPM-2007", pt: "CIPM-2007" },
  "cipm-81/91": { en: "CIPM-81/91", pt: "CIPM-81/91" },
  "cipm-simplified": { en: "CIPM, simplified", pt: "CIPM simplificada" },
  spieweck: { en: "Spieweck", pt: "Spieweck" },
  tanaka: { en: "Tanaka's formula", pt: "Fórmula de Tanaka" },
  "iapws-95": { en: "IAPWS-95", pt: "IAPWS-95" },
  measured: { en: "Measured", pt: "Medida" },
  mean: { en: "The mean of the series", pt: "Média da série" },
  single: { en: "One delivery", pt: "Uma única medição" },
  nearest: { en: "To the nearest", pt: "Ao mais próximo" },
  up: { en: "Always up", pt: "Sempre para cima" },
  gum: { en: "GUM", pt: "GUM" },
  "monte-carlo": { en: "Monte Carlo", pt: "Monte Carlo" },
  record: { en: "From the instrument's record", pt: "Da ficha do instrumento" },
  "half-range": { en: "Half the range of the measurements", pt: "Semiamplitude das medições" },
});

const UNITS: [RegExp, string][] = [
  [/_c$/, "°C"],
  [/_ml$/, "mL"],
  [/_g$/, "g"],
  [/_mm$/, "mm"],
  [/_hpa$/, "hPa"],
  [/_pct$/, "%"],
  [/_us_per_cm$/, "µS/cm"],
];

/** The unit of a field, from the ending of its name in the API. */
export const unitOf = (name: string): string | undefined =>
  name.endsWith("_per_c") ? "°C⁻¹" : UNITS.find(([ending]) => ending.test(name))?.[1];

export function optionText(value: string): string {
  if (readingModeName.has(value)) return readingModeName(value);
  if (techniqueName.has(value)) return techniqueName(value);
  return distributionName.has(value) ? distributionName(value) : nameOf(optionName, value);
}

/** A JSON number with no exponent. */
export const plain = (value: unknown, unit?: string) => figure(shiftDecimal(`${value}`, 0), unit);
