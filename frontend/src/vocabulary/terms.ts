import { catalogue } from "@/i18n";
import { namesOf } from "./served";

/** What the API's values are called on screen, for those that several features show. */

export const kindName = namesOf(
  "kinds",
  catalogue({
    flask: { en: "Volumetric flask", pt: "Balão volumétrico" },
    "one-mark-pipette": { en: "One-mark pipette", pt: "Pipeta volumétrica" },
    "graduated-pipette": { en: "Graduated pipette", pt: "Pipeta graduada" },
    burette: { en: "Burette", pt: "Bureta" },
    cylinder: { en: "Measuring cylinder", pt: "Proveta" },
    pycnometer: { en: "Pycnometer", pt: "Picnômetro", ptPT: "Picnómetro" },
    butyrometer: { en: "Butyrometer", pt: "Butirômetro", ptPT: "Butirómetro" },
    micropipette: { en: "Micropipette", pt: "Micropipeta" },
    "multichannel-micropipette": { en: "Multichannel micropipette", pt: "Micropipeta multicanal" },
    syringe: { en: "Syringe", pt: "Seringa" },
    dispenser: { en: "Dispenser", pt: "Dispensador", ptPT: "Doseador" },
    "piston-burette": { en: "Piston burette", pt: "Bureta de pistão", ptPT: "Bureta de êmbolo" },
    titrator: { en: "Titrator", pt: "Titulador" },
    "liquid-sample": { en: "Liquid sample", pt: "Amostra de líquido" },
    sinker: { en: "Sinker", pt: "Corpo de imersão" },
    "special-burette": {
      en: "Special burette (soap film, gas)",
      pt: "Bureta especial (filme de sabão, gás)",
    },
  }),
);

export const methodName = namesOf("methods");

export const standardRoleName = namesOf(
  "roles",
  catalogue({
    balance: { en: "Balance", pt: "Balança" },
    liquid_thermometer: {
      en: "Thermometer in the liquid",
      pt: "Termômetro do líquido",
      ptPT: "Termómetro do líquido",
    },
    air_thermometer: { en: "Air thermometer", pt: "Termômetro do ar", ptPT: "Termómetro do ar" },
    barometer: { en: "Barometer", pt: "Barômetro", ptPT: "Barómetro" },
    hygrometer: { en: "Hygrometer", pt: "Higrômetro", ptPT: "Higrómetro" },
    pycnometer: { en: "Pycnometer", pt: "Picnômetro", ptPT: "Picnómetro" },
    sinker: { en: "Sinker", pt: "Corpo de imersão" },
    weights: { en: "Reference weights", pt: "Pesos-padrão", ptPT: "Pesos de referência" },
    water_density: {
      en: "Meter of the water's density",
      pt: "Medidor da massa específica da água",
      ptPT: "Medidor da massa volúmica da água",
    },
  }),
);

export const readingModeName = catalogue({
  tared: { en: "Tared", pt: "Com tara" },
  "empty-loaded": { en: "Empty and loaded", pt: "Vazio e cheio" },
  cumulative: { en: "Cumulative", pt: "Cumulativa" },
  subtractive: { en: "Subtractive", pt: "Subtrativa" },
});

export const techniqueName = catalogue({
  "blow-out": { en: "With blow-out", pt: "Com sopro" },
  "no-blow-out": { en: "Without blow-out", pt: "Sem sopro" },
  forward: { en: "Forward pipetting", pt: "Pipetagem direta" },
  reverse: { en: "Reverse pipetting", pt: "Pipetagem reversa", ptPT: "Pipetagem inversa" },
});

export const stageName = catalogue({
  "as-found": { en: "As found", pt: "Antes do ajuste" },
  "as-left": { en: "As left", pt: "Após o ajuste" },
});

export const verdictName = catalogue({
  pass: { en: "Pass", pt: "Conforme" },
  "conditional-pass": { en: "Conditional pass", pt: "Conforme condicional" },
  "conditional-fail": { en: "Conditional fail", pt: "Não conforme condicional" },
  fail: { en: "Fail", pt: "Não conforme" },
});

export const sideName = catalogue({
  both: { en: "Both (±)", pt: "Ambos (±)" },
  upper: { en: "Upper only", pt: "Só superior" },
  lower: { en: "Lower only", pt: "Só inferior" },
});

export const distributionName = catalogue({
  exact: { en: "exact", pt: "exata" },
  normal: { en: "normal", pt: "normal" },
  t: { en: "Student's t", pt: "t de Student" },
  combined: { en: "combined", pt: "combinada" },
  rectangular: { en: "rectangular", pt: "retangular" },
  triangular: { en: "triangular", pt: "triangular" },
  arcsine: { en: "arcsine", pt: "arco-seno" },
  trapezoidal: { en: "trapezoidal", pt: "trapezoidal" },
});

export const quantityName = namesOf(
  "quantities",
  catalogue({
    volume: { en: "Volume", pt: "Volume" },
    density: { en: "Density", pt: "Massa específica", ptPT: "Massa volúmica" },
    mass: { en: "Mass", pt: "Massa" },
    "air-temperature": { en: "Air temperature", pt: "Temperatura do ar" },
    pressure: { en: "Pressure", pt: "Pressão" },
    humidity: { en: "Humidity", pt: "Umidade", ptPT: "Humidade" },
    "liquid-temperature": { en: "Liquid temperature", pt: "Temperatura do líquido" },
  }),
);

/** The name of a value that the API types only as a string; the value itself if it has none. */
export const nameOf = <Key extends string>(
  names: { (key: Key): string; has(key: string): key is Key },
  value: string,
): string => (names.has(value) ? names(value) : value);
