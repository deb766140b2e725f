/** Which cells a draft has, and the order in which they are worked. */

import {
  AIR_CELLS,
  filledCells,
  rowsKey,
  rowsOf,
  SHARED_CELLS,
  WEIGHING_CELLS,
  type Mode,
  type Readings,
  type Series,
  type SharedCell,
  type WeighingCell,
} from "../draft/model";
import { channelsOf, sharesEvaporation, sharesWater } from "./sharing";

export interface Habits {
  unit: "g" | "mg";
  /** The weighings at which Enter stops for the liquid's temperature. */
  temperature: "each" | "three" | "first";
  /** Whether the empty vessel is weighed before each weighing, or once. */
  empty: "each" | "first";
}

export interface Layout extends Habits {
  columns: string[];
  /** The columns of each side table. */
  tables?: Record<string, string[]>;
  /** The method's own columns that are read on a balance. */
  weighed?: string[];
  /** Whether a series must have its evaporation measured. */
  evaporates: (series: Series) => boolean;
}

/** Whether a cell is in one of a method's own columns, whose name says nothing about its unit. */
export const isOwnColumn = (field: string) => /\.rows\.\d+\.\w+$/.test(field);
export const isMass = (field: string) => field.endsWith("_g") && !isOwnColumn(field);
export const isWeighed = (field: string) => /\.weighings\.\d+\.(empty|loaded)_g$/.test(field);

/** Whether a balance's value may go into a cell. */
export const takesBalance = ({ weighed }: Pick<Layout, "weighed">, field: string) =>
  isWeighed(field) || (isOwnColumn(field) && !!weighed?.includes(locate(field)?.cell ?? ""));

export const seriesField = (series: number) => `readings.series.${series}`;
export const rowField = (readings: Readings, series: number, row: number) =>
  `${seriesField(series)}.${rowsKey(readings)}.${row}`;
export const cellField = (readings: Readings, series: number, row: number, cell: string) =>
  `${rowField(readings, series, row)}.${cell}`;
export const evaporationField = (series: number) => `${seriesField(series)}.evaporation_loss_g`;
export const sharedField = (series: number, cell: SharedCell) =>
  `${seriesField(series)}.shared_water.${cell}`;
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

/** In air there is no liquid whose temperature could be read, and shared water is read once. */
const withoutLiquid = (series: Series | undefined) =>
  (series?.medium === "air" || series?.shared_water) &&
  !rowsOf(series).some((row) => row.temperature_c);

export function cellsOf({ columns, tables }: Layout, series: Series | undefined): string[] {
  if (withoutLiquid(series)) return columns.filter((cell) => cell !== "temperature_c");
  const own = tables?.[series?.table ?? ""] ?? columns;
  // After a change of procedure, a reading in a column that is gone must stay in sight.
  const filled = (series?.rows ?? []).flatMap((row) => filledCells(row).map(([name]) => name));
  return [...new Set([...own, ...filled])];
}

/** The series shown together: one stage, and for a multichannel instrument one volume. */
export function pagesOf(series: Series[]): number[][] {
  const pages = new Map<string, number[]>();
  series.forEach(({ stage, channel, nominal }, index) => {
    const key = `${stage ?? ""} ${channel ? Number(nominal) : ""}`;
    pages.set(key, [...(pages.get(key) ?? []), index]);
  });
  return [...pages.values()];
}

export const pageOf = (series: Series[], index: number): number =>
  pagesOf(series).findIndex((page) => page.includes(index));

export const airRows = ({ air }: Readings, medium: Series["medium"]): number[] =>
  air.flatMap((reading, row) => ((reading.medium ?? null) === (medium ?? null) ? [row] : []));

/** More ambient readings than this came from a logger, and Enter passes over them. */
export const MOST_TYPED_AIR = 6;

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

/**
 * A point starts where the one before it ended, so the water is read at the start of a stage and at
 * the end of each point. A stage of one point needs a middle too (Cgcre 15.3.1 b).
 */
function sharedStop({ series }: Readings, first: number, cell: SharedCell): Stop {
  const stage = series[first]?.stage ?? null;
  const points = pagesOf(series).filter(([at = 0]) => (series[at]?.stage ?? null) === stage);
  const due = { start_c: points[0]?.[0] === first, middle_c: points.length === 1, end_c: true };
  return { field: sharedField(first, cell), due: due[cell] };
}

/** Every cell in working order: the air at the start, each series, then the air again. */
export function routeOf(readings: Readings, layout: Layout): Stop[] {
  const seriesStops = (index: number) => {
    const series = readings.series[index]!;
    const { mode } = readings;
    const shared = sharesWater(readings.series, index);
    const cells = rowsOf(series).flatMap(({ excluded_reason }, row, { length }) =>
      cellsOf(layout, series).map((cell) => ({
        field: cellField(readings, index, row, cell),
        due:
          !excluded_reason &&
          !(shared && cell === "temperature_c") &&
          (!mode || isDue(cell, row, length, mode, layout)),
      })),
    );
    if (!mode) return cells;
    const loss = (at: number) => ({ field: evaporationField(at), due: layout.evaporates(series) });
    if (!shared) return [...cells, loss(index)];
    const channels = channelsOf(readings.series, index);
    const [first = index, place, last] = [
      channels[0],
      channels.indexOf(index),
      channels.length - 1,
    ];
    const water = (cell: SharedCell) => sharedStop(readings, first, cell);
    const together = sharesEvaporation(readings.series, index);
    return [
      place === 0 && water("start_c"),
      ...cells,
      together ? place === last && loss(first) : loss(index),
      place === Math.floor((last - 1) / 2) && water("middle_c"),
      place === last && water("end_c"),
    ].filter((stop) => !!stop);
  };
  const logged = readings.air.length > MOST_TYPED_AIR;
  const around = (medium: Series["medium"], inner: Stop[]) => {
    const [start = [], ...later] = airRows(readings, medium).map((row) =>
      airFields(row).map((field, at) => ({
        field,
        due: !logged || !readings.air[row]?.[AIR_CELLS[at]!],
      })),
    );
    return [...start, ...inner, ...later.flat()];
  };
  const order = pagesOf(readings.series).flat();
  const within = (medium: Series["medium"]) =>
    order
      .filter((index) => (readings.series[index]?.medium ?? null) === medium)
      .flatMap(seriesStops);
  if (readings.series.some((one) => one.direction)) {
    // A cycle goes up through every point and down again, and each row is one cycle.
    const row = ({ field }: Stop) => locate(field)?.row ?? 0;
    const cycles = (page: number[]) =>
      page.flatMap(seriesStops).toSorted((a, b) => row(a) - row(b));
    return around(null, pagesOf(readings.series).flatMap(cycles));
  }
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
  layout: Pick<Layout, "weighed"> = {},
) {
  const takes = (field: string) => takesBalance(layout, field);
  if (cursor && takes(cursor) && !filled(cursor)) return cursor;
  const from = locate(cursor ?? "")
    ? route.findIndex((stop) => stop.field === cursor)
    : route.findLastIndex((stop) => takes(stop.field) && filled(stop.field));
  return route.find(
    ({ field, due }, index) => index > from && due && takes(field) && !filled(field),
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

/** The last temperature read before a point, which stands for its blank shared start. */
export function waterBefore({ series }: Readings, first: number): string | undefined {
  const read = series
    .slice(0, first)
    .flatMap((one) => [
      ...rowsOf(one).map((row) => !row.excluded_reason && row.temperature_c),
      ...SHARED_CELLS.map((cell) => one.shared_water?.[cell]),
    ]);
  return (read.findLast(Boolean) || undefined)?.value;
}
