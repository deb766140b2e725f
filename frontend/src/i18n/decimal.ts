import { visible } from "./invisible";

const PLAIN = /^([+-]?)(\d*)(?:[.,](\d*))?(?:e([+-]?\d{1,3}))?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:(?:\.\d{3})+,|(?:,\d{3})+\.|(?: \d{3})+[.,])\d+$/;

/** With single spaces, a hyphen for any minus sign, and nothing invisible. */
export const plainSigns = (typed: string): string =>
  visible(typed)
    .trim()
    .replace(/\s+/g, " ")
    .replace(/[−–‐‑]/g, "-");

/**
 * What a person typed or pasted as a decimal string with a point, its digits kept: "0,9980"
 * gives "0.9980". A lone comma or point is the decimal sign. Null if it is not a number.
 */
export function parseDecimal(typed: string): string | null {
  let text = plainSigns(typed).replace(/^([+-]) +/, "$1");
  if (GROUPED.test(text)) text = text.replace(/[., ](?=.*[.,])/g, "");
  const [, sign, whole = "", fraction = "", exponent] = PLAIN.exec(text) ?? [];
  if (!whole && !fraction) return null;
  return (
    (sign === "-" ? "-" : "") +
    (whole.replace(/^0+(?=\d)/, "") || "0") +
    (fraction && `.${fraction}`) +
    (exponent ? `e${exponent}` : "")
  );
}

/** `value` × 10^`places` without a float in between, so that no digit is gained or lost. */
export function shiftDecimal(value: string, places: number): string {
  const [, sign = "", whole = "", fraction = "", exponent = "0"] = PLAIN.exec(value) ?? [];
  if (!whole && !fraction) return value;
  const point = whole.length + places + Number(exponent);
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const at = Math.max(0, point);
  return parseDecimal(`${sign}${digits.slice(0, at)}.${digits.slice(at)}`) ?? value;
}

/** "0.00000520" as "5.20e-6", since nobody can count that many zeros. The digits stay. */
export const withPower = (value: string): string =>
  value.replace(
    /^(-?)0\.(0{5,})([1-9])(\d*)$/,
    (_, sign: string, zeros: string, first: string, rest: string) =>
      `${sign}${first}${rest && `.${rest}`}e-${zeros.length + 1}`,
  );
