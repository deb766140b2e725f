import { parseBalanceText } from "@/balance";
import { common, parseDecimal, shiftDecimal } from "@/i18n";
import { reading, type Origin, type Reading } from "../draft/model";
import { isMass, type Habits } from "./layout";

/** What a cell's text means: a reading (null when blank), or why it is none. */
export function readEntry(
  field: string,
  text: string,
  unit: Habits["unit"],
  origin: Origin = "typed",
): { reading: Reading | null } | { problem: string } {
  if (!text.trim()) return { reading: null };
  const line = isMass(field) ? parseBalanceText(text) : null;
  if (line && "problem" in line) return line;
  if (line) return { reading: reading(line.grams, origin === "typed" ? "captured" : origin) };
  const number = parseDecimal(text);
  if (number === null) return { problem: common("notANumber") };
  const value = shiftDecimal(number, isMass(field) && unit === "mg" ? -3 : 0);
  // Only a weighing's own cells have an origin on record.
  const recorded = /weighings\.\d+\.(empty_g|loaded_g|temperature_c)$/.test(field);
  return { reading: reading(value, recorded ? origin : "typed") };
}
