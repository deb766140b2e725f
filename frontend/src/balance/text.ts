import { parseDecimal } from "@/i18n/decimal";
import { parseTyped, type Line } from "./lines";
import { PROFILES } from "./makers";
import { t } from "./messages";
import { savedSettings } from "./settings";
import { learn } from "./taught";

export const describe = (line: Line): string =>
  line.kind === "otherMaker" ? t(line.kind, { maker: PROFILES[line.maker].name }) : t(line.kind);

/** A bare number is a person's, whatever format was taught. */
function asTaught(text: string): Line | null {
  const taught = parseDecimal(text) === null && savedSettings()?.taught;
  const line = taught && taught.stability !== "unmarked" && learn(taught).read?.(text);
  return line && line.kind !== "unknown" ? line : null;
}

/**
 * Reads a cell that a balance may have typed into: a mass in grams, or why the text is not a
 * reading. Null for a bare number or other text, which the cell reads as it usually does.
 */
export function parseBalanceText(text: string): { grams: string } | { problem: string } | null {
  const line = asTaught(text) ?? parseTyped(text);
  return line && (line.kind === "stable" ? { grams: line.grams } : { problem: describe(line) });
}

/** A line with its spaces shown, and its unprintable characters. */
export const visible = (text: string): string => text.replace(/[^ -~]/g, "�").replaceAll(" ", "·");
