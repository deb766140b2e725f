/** Changes to a draft. None of them drops a reading that it was not asked to. */

import { valueAt, withValue } from "../draft/merge";
import {
  pathOf,
  rowsKey,
  rowsOf,
  type Draft,
  type Reading,
  type RowsKey,
  type Series,
} from "../draft/model";
import { locate, seriesField } from "./layout";
import { sharersOf } from "./sharing";

export const MOST_ROWS = 200;

export const readingAt = (draft: Draft, field: string) =>
  (valueAt(draft, pathOf(field)) ?? null) as Reading | null;

export const setField = (draft: Draft, field: string, value: unknown): Draft =>
  withValue(draft, pathOf(field), value);

/** Sets a field on every channel that shares it. */
export function setShared(draft: Draft, field: string, value: unknown): Draft {
  const place = locate(field);
  if (!place || place.row !== undefined) return setField(draft, field, value);
  const inner = field.slice(seriesField(place.series).length);
  return sharersOf(draft.readings.series, place.series, inner).reduce(
    (changed, index) => setField(changed, seriesField(index) + inner, value),
    draft,
  );
}

export const withSeries = (draft: Draft, change: (series: Series[]) => Series[]): Draft =>
  setField(draft, "readings.series", change(draft.readings.series));

export const blankRows = (length: number) => Array.from({ length }, () => ({}));

export function withRows(draft: Draft, index: number, least: number): Draft {
  const rows = rowsOf(draft.readings.series[index]);
  const more = blankRows(Math.max(0, Math.min(least, MOST_ROWS) - rows.length));
  return setField(draft, `${seriesField(index)}.${rowsKey(draft.readings)}`, [...rows, ...more]);
}

/** Writes readings into their cells, adding rows where a series is too short for them. */
export function fill(draft: Draft, cells: Iterable<[string, Reading | null]>): Draft {
  let filled = draft;
  for (const [field, reading] of cells) {
    const place = locate(field);
    if (place?.row !== undefined) filled = withRows(filled, place.series, place.row + 1);
    filled = setShared(filled, field, reading);
  }
  return filled;
}

/** A series for the same point, without its readings. */
export const blankLike = (
  key: RowsKey,
  series: Series | undefined,
  own: Partial<Series> = {},
): Series => ({
  nominal: series?.nominal,
  from_mark: series?.from_mark,
  channel: series?.channel,
  stage: series?.stage,
  medium: series?.medium,
  table: series?.table,
  direction: series?.direction,
  own: series?.own,
  shared_water: series?.shared_water && {},
  [key]: blankRows(rowsOf(series).length || 5),
  ...own,
});

/** Adds a point for each channel, in order of nominal value among those of its stage. */
export function addPoint(
  key: RowsKey,
  series: Series[],
  nominal: string,
  stage: Series["stage"],
  channels: number,
  from_mark: Series["from_mark"] = null,
  own?: Series["own"],
): Series[] {
  const model = series.find((one) => !one.table && one.medium !== "air");
  const added = Array.from({ length: channels }, (_, at) =>
    blankLike(key, model, {
      nominal,
      from_mark,
      stage,
      own,
      channel: channels > 1 ? at + 1 : null,
    }),
  );
  const later = (one: Series) =>
    (one.stage ?? null) === (stage ?? null)
      ? Number(one.nominal) > Number(nominal)
      : one.stage === "as-left";
  const place = series.findIndex((one) => !one.table && later(one));
  return series.toSpliced(
    place < 0 ? series.findLastIndex((one) => !one.table) + 1 : place,
    0,
    ...added,
  );
}

/** Adds a point that is read both ways: among the rising series, and among the falling ones. */
export function addBothWays(series: Series[], point: Partial<Series>): Series[] {
  const ofStage = (one: Series) => (one.stage ?? null) === (point.stage ?? null);
  const added = (["rising", "falling"] as const).map((direction) =>
    blankLike("rows", series[0], { ...point, direction }),
  );
  const order = ({ direction, nominal }: Series, other: Series) =>
    direction === other.direction
      ? (Number(nominal) - Number(other.nominal)) * (direction === "falling" ? -1 : 1)
      : direction === "falling"
        ? 1
        : -1;
  const own = [...series.filter(ofStage), ...added].toSorted(order);
  const others = series.filter((one) => !ofStage(one));
  return point.stage === "as-left" ? [...others, ...own] : [...own, ...others];
}

/** A side table has no stage. */
export const withStage = (series: Series[], stage: Series["stage"]): Series[] =>
  series.map((one) => (one.table ? one : { ...one, stage }));

/** What a new series starts with in the method's own fields. */
export const defaultsOf = (fields: { name: string; default: unknown }[]) =>
  Object.fromEntries(
    fields.flatMap((one) => (one.default == null ? [] : [[one.name, one.default]])),
  );

/** After an adjustment: what was measured becomes as-found, and each point is measured again. */
export const addAsLeft = (key: RowsKey, series: Series[]): Series[] => [
  ...withStage(series, "as-found"),
  ...series.filter((one) => !one.table).map((one) => blankLike(key, one, { stage: "as-left" })),
];

/** Removes series. If the last as-left series goes, the others lose their as-found mark. */
export function removeSeries(series: Series[], removed: number[]): Series[] {
  const kept = series.filter((_, index) => !removed.includes(index));
  const adjusted = (list: Series[]) => list.some((one) => one.stage === "as-left");
  return adjusted(series) && !adjusted(kept) ? kept.map((one) => ({ ...one, stage: null })) : kept;
}
