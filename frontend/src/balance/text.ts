import { parseTyped, type Line } from "./lines";
import { PROFILES } from "./makers";
import { t } from "./messages";

export const describe = (line: Line): string =>
  line.kind === "otherMaker" ? t(line.kind, { maker: PROFILES[line.maker].name }) : t(line.kind);

/**
 * Reads a cell that a balance may have typed into: a mass in grams, or why the text is not a
 * reading. Null for a bare number or other text, which the cell reads as it usually does.
 */
export function parseBalanceText(text: string): { grams: string } | { problem: string } | null {
  const line = parseTyped(text);
  return line && (line.kind === "stable" ? { grams: line.grams } : { problem: describe(line) });
}
