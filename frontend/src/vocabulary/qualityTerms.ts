import { catalogue } from "@/i18n";
import { namesOf } from "./served";

export const serviceName = namesOf(
  "services",
  catalogue({
    glassware: {
      en: "Laboratory glassware",
      pt: "Vidraria de laboratório",
      ptPT: "Material de vidro de laboratório",
    },
    pycnometer: { en: "Pycnometers", pt: "Picnômetros", ptPT: "Picnómetros" },
    butyrometer: { en: "Butyrometers", pt: "Butirômetros", ptPT: "Butirómetros" },
    microvolume: { en: "Microvolume", pt: "Microvolume" },
    syringe: { en: "Syringes", pt: "Seringas" },
    dispenser: {
      en: "Dispensers and piston burettes",
      pt: "Dispensadores e buretas de pistão",
      ptPT: "Doseadores e buretas de êmbolo",
    },
    "special-burette": { en: "Special burettes", pt: "Buretas especiais" },
    titrator: { en: "Titrators", pt: "Tituladores" },
    density: {
      en: "Density of liquids",
      pt: "Massa específica de líquidos",
      ptPT: "Massa volúmica de líquidos",
    },
    sinker: { en: "Sinkers", pt: "Corpos de imersão" },
  }),
);

export const cmcFormName = catalogue({
  constant: { en: "Constant: a", pt: "Constante: a" },
  relative: { en: "Relative: b·x", pt: "Relativa: b·x" },
  linear: { en: "Linear: a + b·x", pt: "Linear: a + b·x" },
  quadrature: { en: "In quadrature: √[a² + (b·x)²]", pt: "Quadrática: √[a² + (b·x)²]" },
});

export const checkKindName = catalogue({
  balance: { en: "Balance", pt: "Balança" },
  thermometer: { en: "Thermometer", pt: "Termômetro", ptPT: "Termómetro" },
  "water-density": {
    en: "Density of the water",
    pt: "Massa específica da água",
    ptPT: "Massa volúmica da água",
  },
});

export const checkFailureName = catalogue({
  deviation: { en: "The deviation exceeds its limit.", pt: "O desvio excede o limite." },
  repeatability: {
    en: "The standard deviation exceeds its limit.",
    pt: "O desvio-padrão excede o limite.",
  },
  tanaka: {
    en: "The density is not compatible with Tanaka's.",
    pt: "A massa específica não é compatível com a de Tanaka.",
    ptPT: "A massa volúmica não é compatível com a de Tanaka.",
  },
});

export const eventName = catalogue({
  "certificate.issued": { en: "Certificate issued", pt: "Certificado emitido" },
  "certificate.amended": { en: "Certificate amended", pt: "Certificado emendado" },
  "certificate.withdrawn": {
    en: "Certificate withdrawn",
    pt: "Certificado cancelado",
    ptPT: "Certificado anulado",
  },
});

export const requestStatusName = catalogue({
  open: { en: "Awaiting an answer", pt: "Aguardando resposta", ptPT: "Aguarda resposta" },
  accepted: { en: "Accepted", pt: "Aceito", ptPT: "Aceite" },
  declined: { en: "Declined", pt: "Recusado" },
  cancelled: { en: "Cancelled", pt: "Cancelado" },
});

export const VOLUME_UNITS = ["µL", "mL", "L"] as const;
