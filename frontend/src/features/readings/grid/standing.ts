/** What the server says of each series on screen. */

import { worstVerdict, type Verdict } from "@/results";
import { same } from "../draft/merge";
import { rowsKey, rowsOf, seriesIdentity } from "../draft/model";
import type { Grid } from "./context";
import { locate } from "./layout";

type Figures = Pick<Grid, "evaluation" | "readings">;

/**
 * The server's figures for a series, or none if the series have changed since the evaluation.
 * It has no verdict before it is complete.
 */
export function figuresOf({ evaluation, readings }: Figures, index: number) {
  const [then, now] = [evaluation?.readings.series[index], readings.series[index]];
  const aligned =
    evaluation?.readings.series.length === readings.series.length &&
    evaluation.readings.mode === readings.mode;
  if (!aligned || !then || !now || seriesIdentity(then) !== seriesIdentity(now))
    return { rows: [] };
  const shown = evaluation.series[index];
  const rows: ({ value?: string | null; temperature_c?: string | null } | null)[] =
    shown?.[rowsKey(readings)] ?? [];
  const point =
    shown?.result_index == null ? undefined : evaluation.result?.results[shown.result_index];
  const complete = !!shown?.complete && same(then, now);
  return {
    rows: rows.map((row, at) => (same(rowsOf(then)[at], rowsOf(now)[at]) ? row : null)),
    point,
    value: same(then, now) ? shown?.value : undefined,
    limits: shown?.limits,
    complete,
    verdict: (complete && shown.verdict) || undefined,
  };
}

export type Mark = Verdict | "error" | "complete";

/** The one thing to say of some series. Only when all are complete does it say that they pass. */
export function markOf(grid: Grid, indexes: number[]): Mark | undefined {
  const verdicts = indexes.map((index) => figuresOf(grid, index).verdict);
  const worst = worstVerdict(verdicts);
  if (worst?.endsWith("fail")) return worst;
  const complete = indexes.map((index) => !!figuresOf(grid, index).complete);
  const faulty = [...grid.marks].some(([field, { tone }]) => {
    const place = locate(field);
    // Weighings that are still to come are no fault.
    const entered = place?.cell || field.includes("shared_water");
    return tone === "error" && entered && indexes.includes(place?.series ?? -1);
  });
  if (faulty) return "error";
  if (worst === "conditional-pass") return worst;
  if (!complete.every(Boolean)) return undefined;
  return verdicts.every(Boolean) ? "pass" : "complete";
}
