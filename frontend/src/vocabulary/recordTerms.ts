import { catalogue, figure, language, LANGUAGES, shiftDecimal } from "@/i18n";
import { namesOf } from "./served";

export const purposeName = catalogue({
  contain: { en: "Contain (In)", pt: "Conter (In)" },
  deliver: { en: "Deliver (Ex)", pt: "Transferir (Ex)", ptPT: "Escoar (Ex)" },
});

export const standardKindName = namesOf(
  "standard_kinds",
  catalogue({
    balance: { en: "Balance", pt: "Balança" },
    thermometer: { en: "Thermometer", pt: "Termômetro", ptPT: "Termómetro" },
    barometer: { en: "Barometer", pt: "Barômetro", ptPT: "Barómetro" },
    hygrometer: { en: "Hygrometer", pt: "Higrômetro", ptPT: "Higrómetro" },
    "density-meter": { en: "Density meter", pt: "Densímetro digital" },
    weights: { en: "Reference weights", pt: "Pesos-padrão", ptPT: "Pesos de referência" },
    pycnometer: { en: "Pycnometer", pt: "Picnômetro", ptPT: "Picnómetro" },
    sinker: { en: "Sinker", pt: "Corpo de imersão" },
  }),
);

export const pointsAreName = catalogue({
  error: { en: "Error", pt: "Erro" },
  correction: { en: "Correction", pt: "Correção" },
});

export const roleName = catalogue({
  admin: { en: "Administrator", pt: "Administrador" },
  technician: { en: "Technician", pt: "Técnico" },
  signatory: { en: "Signatory", pt: "Signatário" },
  auditor: { en: "Auditor", pt: "Auditor" },
  customer: { en: "Customer", pt: "Cliente" },
});

/** The statuses of certificates and of calibrations. */
export const statusName = catalogue({
  valid: { en: "Valid", pt: "Válido" },
  replaced: { en: "Replaced", pt: "Substituído" },
  withdrawn: { en: "Withdrawn", pt: "Cancelado", ptPT: "Anulado" },
  draft: { en: "Draft", pt: "Rascunho" },
  submitted: { en: "Awaiting approval", pt: "Aguarda aprovação" },
  issued: { en: "Issued", pt: "Emitida" },
  cancelled: { en: "Cancelled", pt: "Cancelada" },
});

export const languageChoices = Object.entries(LANGUAGES).map(([value, label]) => ({
  value,
  label,
}));

export const countryName = (code: string): string =>
  new Intl.DisplayNames(language(), { type: "region" }).of(code) ?? code;

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const NOT_COUNTRIES = new Set(["EU", "EZ", "QO", "UN", "XA", "XB", "ZZ"]);

/** The countries that the browser knows, without former codes such as DD. */
export function countryChoices() {
  const names = new Intl.DisplayNames(language(), { type: "region", fallback: "none" });
  return LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .filter((code) => names.of(code) && !NOT_COUNTRIES.has(code))
    .filter((code) => new Intl.Locale(`und-${code}`).region === code)
    .map((value) => ({ value, label: names.of(value) ?? value }))
    .toSorted((a, b) => a.label.localeCompare(b.label, language()));
}

interface Ranged {
  range_min: string | null;
  range_max: string | null;
  unit: string | null;
}

export const rangeOf = ({ range_min, range_max, unit }: Ranged): string =>
  range_min && Number(range_min) !== Number(range_max)
    ? `${figure(range_min)} – ${figure(range_max, unit)}`
    : figure(range_max, unit);

/** "0.0000099" as "9.9e-6", digit for digit: nobody can count that many zeros. */
export function scientific(value: string): string {
  const zeros = /^-?0\.(000+)[1-9]/.exec(value)?.[1]?.length;
  return zeros ? `${shiftDecimal(value, zeros + 1)}e-${zeros + 1}` : value;
}

export const materialName = catalogue({
  borosilicate: { en: "Borosilicate glass", pt: "Vidro borossilicato" },
  "soda-lime": {
    en: "Soda-lime glass",
    pt: "Vidro alcalino (soda-lime)",
    ptPT: "Vidro sodocálcico",
  },
  quartz: { en: "Quartz", pt: "Quartzo" },
  polypropylene: { en: "Polypropylene", pt: "Polipropileno" },
  polystyrene: { en: "Polystyrene", pt: "Poliestireno" },
  polycarbonate: { en: "Polycarbonate", pt: "Policarbonato" },
  "stainless-304": { en: "Stainless steel 304", pt: "Aço inoxidável 304" },
  "stainless-316": { en: "Stainless steel 316", pt: "Aço inoxidável 316" },
  "carbon-steel": { en: "Carbon steel", pt: "Aço-carbono", ptPT: "Aço ao carbono" },
  other: { en: "Other material", pt: "Outro material" },
});

/** Those whose expansion coefficient is known. */
// prettier-ignore
export const LISTED_MATERIALS = [
  "borosilicate", "soda-lime", "quartz", "polypropylene", "polystyrene", "polycarbonate",
  "stainless-304", "stainless-316", "carbon-steel",
] as const;
