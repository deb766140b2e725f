/** The selected cells, and how keys move them. */

import type { Schema } from "@/api";
import type { Area, Place } from "./areas";

export type Grid = Schema<"Grid">;

/** `anchor` stays where the selection began, and `head` moves. */
export interface Selection {
  anchor: Place;
  head: Place;
}

/** The server sends no more columns than this. */
const MOST_COLUMNS = 60;

export const widthOf = (grid: Grid): number => Math.min(grid.width, MOST_COLUMNS);

export const selectionOf = (area: Area, grid: Grid): Selection => ({
  anchor: { row: area.top, column: area.left },
  head: {
    row: Math.max(area.top, Math.min(area.bottom, grid.last_row)),
    column: Math.max(area.left, Math.min(area.right, grid.width - 1)),
  },
});

const STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -MOST_COLUMNS],
  End: [0, MOST_COLUMNS],
};

const within = (value: number, last: number) => Math.max(0, Math.min(value, last));

/** Where a key leads. With `far`, to the end of the filled cells, as in a spreadsheet. */
export function moved(grid: Grid, from: Place, key: string, far: boolean): Place | null {
  const [down, across] = STEPS[key] ?? [];
  if (down === undefined || across === undefined) return null;
  const step = ([line, column]: [number, number]): [number, number] => [
    within(line + down, grid.rows.length - 1),
    within(column + across, widthOf(grid) - 1),
  ];
  const filled = ([line, column]: [number, number]) => !!grid.rows[line]?.cells[column];
  const start = grid.rows.findLastIndex(({ number }) => number <= from.row);
  let at = step([Math.max(0, start), from.column]);
  if (far) {
    for (let next = step(at); filled(next) && `${next}` !== `${at}`; next = step(at)) at = next;
  }
  return { row: grid.rows[at[0]]?.number ?? 1, column: at[1] };
}
