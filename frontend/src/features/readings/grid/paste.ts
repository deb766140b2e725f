/** A block copied from a spreadsheet, and the ways in which it can lie on the grid. */

import { same } from "../draft/merge";
import { AIR_CELLS, rowsOf, type Readings } from "../draft/model";
import { MOST_ROWS } from "./edits";
import {
  airFields,
  cellField,
  cellsOf,
  ends,
  isRunning,
  locate,
  pagesOf,
  type Layout,
} from "./layout";

export interface Block {
  /** The first line, if it holds words and no figure. */
  header: string[] | null;
  rows: string[][];
}

export function readBlock(text: string, isFigure: (cell: string) => boolean): Block {
  const separator = text.includes("\t") ? "\t" : ";";
  const lines = text
    .split(/\r\n|\r|\n/)
    .map((line) => line.split(separator).map((cell) => cell.trim()));
  const rows = lines.slice(0, lines.findLastIndex((line) => line.some(Boolean)) + 1);
  const [first] = rows;
  // "0,99x" is a mistyped reading, and must not vanish as if it were a title.
  const titled =
    rows.length > 1 &&
    first?.some(Boolean) &&
    !first.some((cell) => isFigure(cell) || /^[\d.,+−-]/.test(cell));
  return titled && first ? { header: first, rows: rows.slice(1) } : { header: null, rows };
}

export interface Placement {
  kind: "columns" | "series" | "down" | "onwards";
  /** The field of each cell of the block. */
  fields: string[][];
}

/** Every way in which the whole block fits, starting at `field`. */
export function placements(
  { rows }: Block,
  field: string,
  readings: Readings,
  layout: Layout,
): Placement[] {
  const width = Math.max(0, ...rows.map((row) => row.findLastIndex(Boolean) + 1));
  const lay = (
    kind: Placement["kind"],
    at: (row: number, column: number) => string | undefined,
  ) => {
    const fields = rows.map((_, row) =>
      Array.from({ length: width }, (_cell, column) => at(row, column)),
    );
    const fits = fields.flat().every((one) => one && (locate(one)?.row ?? 0) < MOST_ROWS);
    return fits ? [{ kind, fields: fields as string[][] }] : [];
  };

  const air = /^readings\.air\.(\d+)\.(\w+)$/.exec(field);
  if (air) {
    const [top, left] = [Number(air[1]), AIR_CELLS.findIndex((cell) => cell === air[2])];
    return lay("columns", (row, column) =>
      readings.air[top + row] ? airFields(top + row)[left + column] : undefined,
    );
  }
  const { series, row: top, cell } = locate(field) ?? {};
  if (series === undefined || top === undefined || !cell) return [];

  const page = pagesOf(readings.series).find((indexes) => indexes.includes(series)) ?? [];
  const onwards = page.slice(page.indexOf(series));
  const [start, end] = ends(readings.mode);
  // A running series is one column of indications: the first is its start, the rest follow.
  const down = (index: number, step: number) =>
    isRunning(readings.mode) && cell === start && step > 0
      ? cellField(readings, index, top + step - 1, end)
      : cellField(readings, index, top + step, cell);
  // A block longer than its series may be several series, one under the other.
  const slots = onwards
    .flatMap((index) => rowsOf(readings.series[index]).map((_, row) => ({ index, row })))
    .slice(top);
  const stacked = (row: number, column: number) => {
    const slot = slots[row];
    const cells = cellsOf(layout, slot && readings.series[slot.index]);
    const name = cells.includes(cell) ? cells[cells.indexOf(cell) + column] : undefined;
    return slot && name && cellField(readings, slot.index, slot.row, name);
  };
  const spills = slots[rows.length - 1]?.index !== series && !isRunning(readings.mode);
  const several = spills ? lay("onwards", stacked) : [];
  if (width === 1) return [...lay("down", (row) => down(series, row)), ...several];

  const across = onwards
    .flatMap((index) => cellsOf(layout, readings.series[index]).map((name) => ({ index, name })))
    .slice(cellsOf(layout, readings.series[series]).indexOf(cell));
  const ways = [
    ...lay(
      "columns",
      (row, column) =>
        across[column] && cellField(readings, across[column].index, top + row, across[column].name),
    ),
    ...several,
    ...lay("series", (row, column) =>
      onwards[column] === undefined ? undefined : down(onwards[column], row),
    ),
    ...(rows.length === 1 && width > layout.columns.length
      ? lay("down", (_, column) => down(series, column))
      : []),
  ];
  // Where each series has one column, two ways are the same.
  return ways.filter((way, at) => ways.findIndex((one) => same(one.fields, way.fields)) === at);
}
