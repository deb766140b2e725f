import { parseBalanceText } from "@/balance";
import { numberProblem, parseDecimalIn, shiftDecimal, visible } from "@/i18n";
import { reading, type Origin, type Reading } from "../draft/model";
import { isMass, isOwnColumn, type Habits } from "./layout";

const PLACES_FROM_GRAMS: Record<string, number> = { µg: 6, mg: 3, g: 0, kg: -3 };

/** A balance's value as its cell stores it. A method's own column is in its own `unit`. */
export const fromGrams = (grams: string, field: string, unit = "g"): string =>
  isOwnColumn(field) ? shiftDecimal(grams, PLACES_FROM_GRAMS[unit] ?? 0) : grams;

/** What a cell's text means: a reading (null when blank), or why it is none. */
export function readEntry(
  field: string,
  typed: string,
  unit: Habits["unit"],
  origin: Origin = "typed",
  /** The cell's own unit, if it is no mass. */
  ownUnit?: string,
): { reading: Reading | null } | { problem: string } {
  const text = visible(typed);
  if (!text.trim()) return { reading: null };
  const ownMass = isOwnColumn(field) && !!ownUnit && ownUnit in PLACES_FROM_GRAMS;
  const line = isMass(field) || ownMass ? parseBalanceText(text) : null;
  if (line && "problem" in line) return line;
  if (line) {
    const value = fromGrams(line.grams, field, ownUnit);
    return { reading: reading(value, origin === "typed" ? "captured" : origin) };
  }
  const number = parseDecimalIn(text, isMass(field) ? unit : ownUnit);
  if (number === null) return { problem: numberProblem(text, isMass(field) ? unit : ownUnit) };
  const value = shiftDecimal(number, isMass(field) && unit === "mg" ? -3 : 0);
  // Only a weighing's own cells have an origin on record.
  const recorded = /weighings\.\d+\.(empty_g|loaded_g|temperature_c)$/.test(field);
  return { reading: reading(value, recorded ? origin : "typed") };
}
