/** A figure as balances send it. */

import { shiftDecimal } from "@/i18n/decimal";

export const MASS_UNITS = ["g", "mg", "kg"] as const;
export type MassUnit = (typeof MASS_UNITS)[number];

const PLACES = new Map([
  ["g", 0],
  ["mg", -3],
  ["kg", 3],
]);

// A verified balance sets apart the digits that are finer than its verification interval. They are
// read only after a decimal sign, so that "1/2" is never twelve.
const AUXILIARY = String.raw`\[\d{1,2}\]|\(\d{1,2}\)|<\d{1,2}>|/\d{1,2}`;

/** The coarse range of a dual-range balance may leave a decimal sign with nothing after it. */
export const fraction = (signs = ".,") => String.raw`[${signs}](?:\d{0,8}(?:${AUXILIARY})|\d{0,9})`;
export const FIGURE = String.raw`\d{1,10}(?:${fraction()})?`;

/**
 * The blanks that a dual-range balance sends for its last digits. They are allowed only among the
 * decimals: in a whole number, a blank could stand for a power of ten.
 */
export const BLANK_DIGITS = String.raw`(?:(?<=[.,]\S*) {1,2})?`;

/** With the balance's own digits. Undefined for a unit that is not g, mg or kg. */
export function toGrams(negative: boolean, figure: string, unit: string): string | undefined {
  const places = PLACES.get(unit);
  if (places === undefined) return undefined;
  const minus = negative && /[1-9]/.test(figure) ? "-" : "";
  return shiftDecimal(minus + figure.replace(/[^\d.,]/g, ""), places);
}
