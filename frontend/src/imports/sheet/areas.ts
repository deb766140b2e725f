/** Rectangles of cells, and their names in a spreadsheet: B4:D13. */

/** Rows count from 1, as they are shown. Columns count from 0, which is A. */
export interface Place {
  row: number;
  column: number;
}

/** An area that runs to the sheet's end has an infinite `bottom` or `right`. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const letterOf = (column: number): string =>
  (column > 25 ? letterOf(Math.floor(column / 26) - 1) : "") +
  String.fromCharCode(65 + (column % 26));

const columnOf = (letters: string) =>
  letters.split("").reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;

export const between = (one: Place, other: Place): Area => ({
  top: Math.min(one.row, other.row),
  left: Math.min(one.column, other.column),
  bottom: Math.max(one.row, other.row),
  right: Math.max(one.column, other.column),
});

/** "B2", "B4:D13", "B4:D" to the last row, or the whole rows "7:9". Null for anything else. */
export function parseArea(typed: string): Area | null {
  const text = typed.toUpperCase().replace(/[\s$]/g, "");
  const [, first, last] = /^(\d{1,7}):(\d{1,7})$/.exec(text) ?? [];
  if (first) return { top: Number(first), bottom: Number(last), left: 0, right: Infinity };
  const [, left, top, right, bottom] =
    /^([A-Z]{1,2})([1-9]\d{0,6})(?::([A-Z]{1,2})([1-9]\d{0,6})?)?$/.exec(text) ?? [];
  if (!left) return null;
  const start = { row: Number(top), column: columnOf(left) };
  return between(
    start,
    right ? { row: Number(bottom ?? Infinity), column: columnOf(right) } : start,
  );
}

export const isOneCell = ({ top, left, bottom, right }: Area): boolean =>
  top === bottom && left === right;

export function areaName(area: Area): string {
  const start = letterOf(area.left) + area.top;
  if (isOneCell(area)) return start;
  return `${start}:${letterOf(area.right)}${Number.isFinite(area.bottom) ? area.bottom : ""}`;
}

export const holds = (area: Area, { row, column }: Place): boolean =>
  row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;

export const overlap = (one: Area, other: Area): boolean =>
  one.top <= other.bottom &&
  other.top <= one.bottom &&
  one.left <= other.right &&
  other.left <= one.right;

/** What is left of `area`: the parts above and below the hole, and to each side of it. */
export function without(area: Area, hole: Area): Area[] {
  if (!overlap(area, hole)) return [area];
  const level = { top: Math.max(area.top, hole.top), bottom: Math.min(area.bottom, hole.bottom) };
  return [
    hole.top > area.top && { ...area, bottom: hole.top - 1 },
    hole.left > area.left && { ...area, ...level, right: hole.left - 1 },
    hole.right < area.right && { ...area, ...level, left: hole.right + 1 },
    hole.bottom < area.bottom && { ...area, top: hole.bottom + 1 },
  ].filter((part) => part !== false);
}
