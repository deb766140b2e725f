import type { Schema } from "@/api";
import { statementsOf, worstVerdict, type PointResult, type Verdict } from "./notation";

/** One source's limits on a point. It has no verdict while the point's series is incomplete. */
export interface Bound extends Pick<
  Schema<"Conformity">,
  "limit" | "side" | "random_limit" | "source"
> {
  limit_pct?: string;
  guard_band?: string | null;
  systematic?: Verdict | null;
  verdict?: Verdict;
}

export type BoundsOf = (point: PointResult) => Bound[];

/** The limits of a calibration's points, whether or not a statement was asked for. */
export const boundsIn =
  (points: PointResult[], series: Schema<"SeriesOut">[]): BoundsOf =>
  (point) => {
    const own = series.find(({ result_index }) => result_index === points.indexOf(point));
    if (!own) return statementsOf(point);
    return own.limits.map(({ systematic, random, ...limits }, at) => ({
      ...limits,
      guard_band: statementsOf(point)[at]?.guard_band,
      ...(own.complete && { systematic, verdict: worstVerdict([systematic, random]) }),
    }));
  };
