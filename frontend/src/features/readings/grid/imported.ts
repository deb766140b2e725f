/** Where the weighings of a file go in a draft. */

import type { Schema } from "@/api";
import {
  hasReadings,
  reading,
  rowsOf,
  seriesIdentity,
  type Draft,
  type Reading,
  type Series,
} from "../draft/model";
import { blankLike, setField, withSeries } from "./edits";
import { cellField, ends } from "./layout";

type Parsed = Pick<Schema<"ParsedReadings">, "weighings" | "one_mass_column">;
type Row = Parsed["weighings"][number];

/** Groups rows by volume, channel and stage. A missing one is taken from the cursor's series. */
function byPoint(series: Series[], rows: Row[], cursor: number) {
  const all = [...series];
  const groups = new Map<number, Row[]>();
  const at = series[cursor];
  for (const row of rows) {
    const point = blankLike("weighings", at, {
      nominal: row.nominal ?? at?.nominal,
      channel: row.channel === 1 && at && !at.channel ? null : (row.channel ?? at?.channel),
      stage: row.stage ?? at?.stage,
      weighings: [],
    });
    let index = all.findIndex((one) => seriesIdentity(one) === seriesIdentity(point));
    if (index < 0) index = all.push(point) - 1;
    groups.set(index, [...(groups.get(index) ?? []), row]);
  }
  const staged = rows.some((row) => row.stage);
  return {
    series: staged ? all.map((one) => ({ ...one, stage: one.stage ?? "as-found" })) : all,
    groups,
  };
}

/** Spreads rows over the runs from the cursor on if they fit exactly. Otherwise fills one run. */
function byRun(series: Series[], rows: Row[], cursor: number) {
  const all = series.length ? series : [blankLike("weighings", undefined)];
  const runs = [...all.entries()].filter(
    ([index, one]) => index >= cursor && one.medium === all[cursor]?.medium,
  );
  if (runs.flatMap(([, one]) => rowsOf(one)).length !== rows.length) {
    return { series: all, groups: new Map([[cursor, rows]]) };
  }
  const left = [...rows];
  return {
    series: all,
    groups: new Map(runs.map(([index, one]) => [index, left.splice(0, rowsOf(one).length)])),
  };
}

/** The draft with room for the file, and the cells to write. A series it names is replaced whole. */
export function placeImport(before: Draft, parsed: Parsed, cursor: number, points: boolean) {
  const { series, groups } = (points ? byPoint : byRun)(
    before.readings.series,
    parsed.weighings,
    cursor,
  );
  let draft = withSeries(before, () => series);
  const paired = parsed.weighings.some((row) => Number(row.empty_g) !== 0);
  if (paired && draft.readings.mode === "tared" && !series.some(hasReadings)) {
    draft = setField(draft, "readings.mode", "empty-loaded");
  }
  const { mode } = draft.readings;
  const lone = parsed.one_mass_column || (mode === "tared" && !paired);
  const cells: [string, Reading | null][] = [];
  for (const [index, rows] of groups) {
    const length = Math.max(rows.length, rowsOf(series[index]).length);
    for (let at = 0; at < length; at++) {
      const row = rows[at];
      // A single column of masses gives the final indications. The starting ones are kept.
      const masses = lone
        ? { [ends(mode)[1]]: row?.loaded_g }
        : { empty_g: row?.empty_g, loaded_g: row?.loaded_g };
      const temperature = rows.some((one) => one.water_c) && { temperature_c: row?.water_c };
      for (const [cell, value] of Object.entries({ ...masses, ...temperature })) {
        cells.push([cellField(draft.readings, index, at, cell), reading(value, "imported")]);
      }
    }
  }
  return { draft, cells };
}
