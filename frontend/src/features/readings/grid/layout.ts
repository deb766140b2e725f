/** Which cells a draft has, and the order in which they are worked. */

import {
  AIR_CELLS,
  rowsKey,
  rowsOf,
  WEIGHING_CELLS,
  type Mode,
  type Readings,
  type Series,
  type WeighingCell,
} from "../draft/model";

export interface Habits {
  unit: "g" | "mg";
  /** The weighings at which Enter stops for the liquid's temperature. */
  temperature: "each" | "three" | "first";
  /** Whether the empty vessel is weighed before each weighing, or once. */
  empty: "each" | "first";
}

export interface Layout extends Habits {
  columns: string[];
  /** Whether a series must have its evaporation measured. */
  evaporates: (series: Series) => boolean;
}

/** Whether a cell is in one of a method's own columns, whose name says nothing about its unit. */
export const isOwnColumn = (field: string) => /\.rows\.\d+\.\w+$/.test(field);
export const isMass = (field: string) => field.endsWith("_g") && !isOwnColumn(field);
export const isWeighed = (field: string) => /\.weighings\.\d+\.(empty|loaded)_g$/.test(field);

export const seriesField = (series: number) => `readings.series.${series}`;
export const rowField = (readings: Readings, series: number, row: number) =>
  `${seriesField(series)}.${rowsKey(readings)}.${row}`;
export const cellField = (readings: Readings, series: number, row: number, cell: string) =>
  `${rowField(readings, series, row)}.${cell}`;
export const evaporationField = (series: number) => `${seriesField(series)}.evaporation_loss_g`;
export const airFields = (row: number) => AIR_CELLS.map((cell) => `readings.air.${row}.${cell}`);

export function locate(field: string) {
  const [, series, row, cell] =
    /^readings\.series\.(\d+)(?:\.(?:weighings|rows)\.(\d+)(?:\.(\w+))?)?/.exec(field) ?? [];
  if (series === undefined) return null;
  return {
    series: +series,
    row: row === undefined ? undefined : +row,
    cell,
  };
}

/** The indication that is read first in a weighing, and the one read last. */
export const ends = (mode: Mode | undefined): [WeighingCell, WeighingCell] =>
  mode === "subtractive" ? ["loaded_g", "empty_g"] : ["empty_g", "loaded_g"];

export const isRunning = (mode: Mode | undefined) =>
  mode === "cumulative" || mode === "subtractive";

/** The columns of weighings. One that holds a reading is never hidden. */
export function columnsOf(readings: Readings, substitution: boolean): WeighingCell[] {
  const used = (cell: WeighingCell) =>
    readings.series.some((one) => rowsOf(one).some((row) => row[cell]));
  const masses = ends(readings.mode).filter(
    (cell) => readings.mode !== "tared" || cell === "loaded_g" || used(cell),
  );
  const weights =
    substitution || used("reference_weights_g") ? (["reference_weights_g"] as const) : [];
  return [...masses, ...weights, "temperature_c"];
}

/** In air there is no liquid whose temperature could be read. */
export const cellsOf = ({ columns }: Layout, series: Series | undefined): string[] =>
  series?.medium === "air" && !rowsOf(series).some((row) => row.temperature_c)
    ? columns.filter((cell) => cell !== "temperature_c")
    : columns;

/** The series shown together: one stage, and for a multichannel instrument one volume. */
export function pagesOf(series: Series[]): number[][] {
  const pages = new Map<string, number[]>();
  series.forEach(({ stage, channel, nominal }, index) => {
    const key = `${stage ?? ""} ${channel ? Number(nominal) : ""}`;
    pages.set(key, [...(pages.get(key) ?? []), index]);
  });
  return [...pages.values()];
}

export const airRows = ({ air }: Readings, medium: Series["medium"]): number[] =>
  air.flatMap((reading, row) => ((reading.medium ?? null) === (medium ?? null) ? [row] : []));

export interface Stop {
  field: string;
  /** Enter stops here. Any other cell is reached with the arrows. */
  due: boolean;
}

function isDue(cell: string, row: number, rows: number, mode: Mode, layout: Layout): boolean {
  if (cell === "temperature_c") {
    const three = [0, Math.floor((rows - 1) / 2), rows - 1];
    return (
      layout.temperature === "each" || (layout.temperature === "three" ? three : [0]).includes(row)
    );
  }
  if (cell === ends(mode)[1]) return true;
  if (cell === "reference_weights_g") return row === 0;
  return mode !== "tared" && (row === 0 || (mode === "empty-loaded" && layout.empty === "each"));
}

/** Every cell in working order: the air at the start, each series, then the air again. */
export function routeOf(readings: Readings, layout: Layout): Stop[] {
  const seriesStops = (index: number) => {
    const series = readings.series[index]!;
    const { mode } = readings;
    const cells = rowsOf(series).flatMap(({ excluded_reason }, row, { length }) =>
      cellsOf(layout, series).map((cell) => ({
        field: cellField(readings, index, row, cell),
        due: !excluded_reason && (!mode || isDue(cell, row, length, mode, layout)),
      })),
    );
    if (!mode) return cells;
    return [...cells, { field: evaporationField(index), due: layout.evaporates(series) }];
  };
  const around = (medium: Series["medium"], inner: Stop[]) => {
    const [start = [], ...later] = airRows(readings, medium).map((row) =>
      airFields(row).map((field) => ({ field, due: true })),
    );
    return [...start, ...inner, ...later.flat()];
  };
  const order = pagesOf(readings.series).flat();
  const within = (medium: Series["medium"]) =>
    order
      .filter((index) => (readings.series[index]?.medium ?? null) === medium)
      .flatMap(seriesStops);
  // A sinker's two weighings each have ambient readings of their own.
  return around(null, [
    ...around("air", within("air")),
    ...around("water", within("water")),
    ...within(null),
  ]);
}

export function nextStop(route: Stop[], field: string, backwards = false): string | undefined {
  const stops = backwards ? route.toReversed() : route;
  const from = stops.findIndex((stop) => stop.field === field);
  return stops.find((stop, index) => index > from && stop.due)?.field;
}

/** Where a value from the balance goes: the first free weighing from the cursor on. */
export function captureTarget(
  route: Stop[],
  cursor: string | undefined,
  filled: (field: string) => boolean,
) {
  if (cursor && isWeighed(cursor) && !filled(cursor)) return cursor;
  const from = locate(cursor ?? "")
    ? route.findIndex((stop) => stop.field === cursor)
    : route.findLastIndex((stop) => isWeighed(stop.field) && filled(stop.field));
  return route.find(
    ({ field, due }, index) => index > from && due && isWeighed(field) && !filled(field),
  )?.field;
}

/**
 * The value that the server takes from other rows for a blank cell. Excluded rows are skipped
 * unless `excludedFeed` is set, as it is for work submitted with a basis of format 1.
 */
export function carried(
  readings: Readings,
  index: number,
  row: number,
  column: string,
  excludedFeed = false,
): string | undefined {
  const cell = WEIGHING_CELLS.find((name) => name === column);
  if (!readings.mode || !cell) return undefined;
  const above = rowsOf(readings.series[index]).slice(0, row);
  const last = (rows: typeof above) =>
    rows.findLast((weighing) => weighing[cell] && (excludedFeed || !weighing.excluded_reason))?.[
      cell
    ]?.value;
  if (cell === "temperature_c") {
    return last([...readings.series.slice(0, index).flatMap(rowsOf), ...above]);
  }
  if (cell === "reference_weights_g") {
    // One set of weights serves every run in a medium, wherever it was typed.
    const medium = readings.series[index]?.medium ?? null;
    return readings.series
      .filter((one) => (one.medium ?? null) === medium)
      .flatMap(rowsOf)
      .find((weighing) => weighing[cell] && !weighing.excluded_reason)?.[cell]?.value;
  }
  const [start, end] = ends(readings.mode);
  if (cell === end || (cell === start && readings.mode === "tared")) return undefined;
  return cell === start && isRunning(readings.mode) ? above.at(-1)?.[end]?.value : last(above);
}
