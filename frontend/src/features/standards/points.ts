import { parseDecimal, shiftDecimal } from "@/i18n/decimal";

export const COLUMNS = ["at", "value", "U", "k", "dof"] as const;
export type PointRow = Record<(typeof COLUMNS)[number], string | null>;

export const blankRow = (): PointRow => ({ at: null, value: null, U: null, k: "2", dof: null });

export const isUsed = (row: PointRow): boolean => !!(row.at || row.value || row.U || row.dof);

/** The grid always ends in an empty row, and has room for a short certificate. */
export function withRoom(rows: PointRow[]): PointRow[] {
  const length = Math.max(3, rows.length, rows.findLastIndex(isUsed) + 2);
  return Array.from({ length }, (_, index) => rows[index] ?? blankRow());
}

/**
 * The rows with a block of numbers pasted at a cell. Null when the block holds text, is ragged or
 * is too wide, since its columns may then not be ours.
 */
export function pasted(
  rows: PointRow[],
  top: number,
  left: number,
  text: string,
): PointRow[] | null {
  const separator = /[\t;]/.exec(text)?.[0];
  const block = text
    .split(/\r\n?|\n/)
    .filter((line) => line.trim())
    .map((line) => (separator ? line.split(separator) : line.trim().split(/\s+/)))
    .map((cells) =>
      cells.map((cell) => (/^\s*(∞|inf\w*)?\s*$/i.test(cell) ? "" : parseDecimal(cell))),
    );
  const width = block[0]?.length ?? 0;
  if (left + width > COLUMNS.length) return null;
  if (block.some((cells) => cells.length !== width || cells.includes(null))) return null;
  // "1 013,2" copied from a PDF would be taken for two cells.
  if (!separator && /(^|\s)[1-9] \d{3}\b/.test(text)) return null;
  const next = [...rows];
  block.forEach((cells, down) => {
    const typed = cells.map((cell, across) => [COLUMNS[left + across], cell]);
    next[top + down] = { ...(next[top + down] ?? blankRow()), ...Object.fromEntries(typed) };
  });
  return withRoom(next);
}

/** The true value at an indication, to the digits typed. */
export function trueValue(at: string, value: string, are: "error" | "correction"): string {
  const plain = [at, value].map((text) => shiftDecimal(text, 0));
  const places = Math.max(...plain.map((text) => text.split(".")[1]?.length ?? 0));
  const [indicated = 0n, stated = 0n] = plain.map((text) => BigInt(shiftDecimal(text, places)));
  return shiftDecimal(`${are === "error" ? indicated - stated : indicated + stated}`, -places);
}
