/** Says why a text is not a number, and what to type instead. */

import { catalogue } from "./catalogue";
import { common } from "./common";
import { parseDecimal, plainSigns } from "./decimal";

const t = catalogue({
  thousands: {
    en: "Leave out the thousands separator: {number}.",
    pt: "Escreva sem separador de milhares: {number}.",
  },
  plusMinus: { en: "Leave out the ± sign: {number}.", pt: "Escreva sem o sinal ±: {number}." },
  uncertainty: {
    en: "This is a value with its uncertainty or tolerance. Enter only one of them here, without ±.",
    pt: "Isto é um valor com a sua incerteza ou tolerância. Indique aqui só um deles, sem ±.",
  },
  power: {
    en: "Write the power of ten with an e: {number}.",
    pt: "Escreva a potência de dez com um e: {number}.",
  },
  separators: {
    en: "Type a number with no more than one comma or point: its decimal sign.",
    pt: "Digite um número com uma só vírgula ou um só ponto: o separador decimal.",
    ptPT: "Escreva um número com uma só vírgula ou um só ponto: o separador decimal.",
  },
  several: {
    en: "This reads as more than one number. Enter only one, with no space in it.",
    pt: "Isto parece ser mais de um número. Indique só um, sem espaços.",
  },
  unit: {
    en: "Enter the number alone, without “{typed}”. Convert it first if this field has another unit.",
    pt: "Indique só o número, sem “{typed}”. Converta-o antes, se este campo tiver outra unidade.",
  },
  otherUnit: {
    en: "This field is in {unit}, not “{typed}”. Enter the value in {unit}.",
    pt: "Este campo é em {unit}, e não “{typed}”. Indique o valor em {unit}.",
  },
  character: {
    en: "“{character}” is not part of a number. Use digits, with one comma or point.",
    pt: "“{character}” não faz parte de um número. Use algarismos, com uma vírgula ou um ponto.",
  },
});

const NUMBER = String.raw`[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d{1,3})?`;
const PLUS_MINUS = String.raw`(?:±|\+/?-)`;
const whole = (pattern: string) => new RegExp(`^${pattern}$`);
const GROUPED = /^([+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)((?!\2)[.,]\d+)?$/;
const TOLERANCE = whole(`${PLUS_MINUS} ?(${NUMBER})(?: ?[^\\d.,].*)?`);
const POWER = whole(`(${NUMBER}) ?[x×*·] ?10 ?(?:\\^ ?([+-]?\\d+)|([⁺⁻]?[⁰¹²³⁴-⁹]+))`);
const SEVERAL = whole(`${NUMBER}(?:(?: ?[;/-] ?| | a | to )${NUMBER})+`);
const WITH_UNIT = /^([+-]?[\d., ]*\d(?:[eE][+-]?\d+)?) ?([^\d.,_+ -]\D*(?:m[23]|-1)?)$/;
const LONGEST = 60;

/** Case tells mg from Mg. Only the litre, the degree and micro have other spellings. */
const spelled = (unit: string) =>
  unit
    .replace(/[º˚]/, "°")
    .normalize("NFKC")
    .replace(/^u(?=[a-zL])/, "μ")
    .replace(/l$/, "L")
    .replace(/° ?c/i, "°C");

/** As `parseDecimal`, for a field in `unit`: the text may end in that very unit. */
export function parseDecimalIn(typed: string, unit?: string | null): string | null {
  const [, number, stated] = WITH_UNIT.exec(plainSigns(typed).slice(0, LONGEST + 1)) ?? [];
  const own = unit && number && stated && spelled(stated) === spelled(unit);
  return parseDecimal(own ? number : typed);
}

/** The cause for a text that `parseDecimalIn` does not read. */
export function numberProblem(typed: string, unit?: string | null): string {
  const text = plainSigns(typed);
  if (text.length > LONGEST || !/\d/.test(text)) return common("notANumber");
  const [, thousands, mark = "", fraction = ""] = GROUPED.exec(text) ?? [];
  if (thousands) return t("thousands", { number: thousands.replaceAll(mark, "") + fraction });
  const [, tolerance] = TOLERANCE.exec(text) ?? [];
  if (tolerance) return t("plusMinus", { number: tolerance });
  if (new RegExp(`\\d.*${PLUS_MINUS}`).test(text)) return t("uncertainty");
  const [, digits, typedPower, raised = ""] = POWER.exec(text) ?? [];
  if (digits) {
    return t("power", {
      number: `${digits}e${typedPower ?? plainSigns(raised.normalize("NFKC"))}`,
    });
  }
  if (/^[+-]?[\d.,]+$/.test(text)) return t("separators");
  if (SEVERAL.test(text)) return t("several");
  const [, number = "", stated] = WITH_UNIT.exec(text) ?? [];
  if (stated && parseDecimal(number) === null) return numberProblem(number);
  if (stated) return unit ? t("otherUnit", { unit, typed: stated }) : t("unit", { typed: stated });
  const [character] = /[^\d.,+ -]/u.exec(text) ?? [];
  return character ? t("character", { character }) : common("notANumber");
}
