import { parseDecimal } from "./decimal";

/**
 * Typed or pasted numbers, a list for each line. Tabs, semicolons or spaces separate them, and a comma
 * is always the decimal sign. Null if anything is not a number, or could be read in two ways.
 */
export function parseSeries(text: string): string[][] | null {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim());
  const parted = /[\t;]/.test(text);
  // "1 013,2" may be one number or two.
  if (!parted && lines.some((line) => /(^|\s)[+-]?\d{1,2}\s\d{3}\b/.test(line))) return null;
  const rows = lines.map((line) =>
    line
      .split(parted ? /[\t;]/ : /\s+/)
      .filter((cell) => cell.trim())
      .map(parseDecimal),
  );
  return rows.flat().includes(null) ? null : (rows as string[][]).filter((row) => row.length);
}
