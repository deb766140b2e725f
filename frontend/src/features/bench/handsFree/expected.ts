import type { Expected } from "@/balance";
import { rowsOf, type Readings } from "../../readings/draft/model";
import { carried, ends, locate } from "../../readings/grid/layout";

export interface Awaited extends Expected {
  series: number;
  /** The weighing's first indication is still blank, and is taken together with its last. */
  withStart: boolean;
}

/** What the balance should show for the weighing that has the blank cell `field`. */
export function awaitedAt(
  readings: Readings,
  field: string | undefined,
  gramsPerUnit: string | null,
): Awaited | null {
  const { series = -1, row = -1, cell } = locate(field ?? "") ?? {};
  const size = Number(readings.series[series]?.nominal) * Number(gramsPerUnit);
  if (!cell || !size) return null;
  const [first, last] = ends(readings.mode);
  const own = { series, step: readings.mode === "subtractive" ? -size : size };
  if (readings.mode === "tared") return { ...own, starts: [0], withStart: false };

  const rows = rowsOf(readings.series[series]);
  const figures = (...values: (string | undefined)[]) => values.filter(Boolean).map(Number);
  if (cell === last) {
    const start = rows[row]?.[first]?.value ?? carried(readings, series, row, first);
    return { ...own, starts: figures(start), withStart: false };
  }
  // The vessel is as the last weighing left it, or was emptied. Any other start needs the key.
  const before = [...readings.series.slice(0, series).flatMap(rowsOf), ...rows.slice(0, row)];
  const latest = [first, last].map((name) => before.findLast((one) => one[name])?.[name]?.value);
  return { ...own, starts: rows[row]?.[last] ? [] : figures(...latest), withStart: true };
}
