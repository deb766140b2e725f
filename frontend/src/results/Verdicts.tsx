import { Alert } from "@mantine/core";
import { CircleX } from "lucide-react";
import type { ReactNode } from "react";
import type { BoundsOf } from "./bounds";
import { t } from "./messages";
import { pointName, statementsOf, worstVerdict, type PointResult } from "./notation";

const MOST_NAMED = 6;

const verdictOf = (point: PointResult, boundsOf: BoundsOf) =>
  worstVerdict(boundsOf(point).map(({ verdict }) => verdict));

export const doubtful = (points: PointResult[], boundsOf: BoundsOf = statementsOf) =>
  points.filter((point) => (verdictOf(point, boundsOf) ?? "pass") !== "pass");

const placeOf = (point: PointResult) => pointName({ ...point, stage: null });

/** The doubtful points that were not measured again after an adjustment. */
export function stillDoubtful(points: PointResult[], boundsOf: BoundsOf = statementsOf) {
  const again = new Set(points.filter(({ stage }) => stage === "as-left").map(placeOf));
  return doubtful(points, boundsOf).filter(
    (point) => point.stage !== "as-found" || !again.has(placeOf(point)),
  );
}

interface Props {
  points: PointResult[];
  /** By default, the statements of conformity. */
  boundsOf?: BoundsOf;
  children?: ReactNode;
}

/** The points that do not plainly pass. Red, unless an adjustment has mended them all. */
export function Verdicts({ points, boundsOf = statementsOf, children }: Props) {
  const [all, final] = [doubtful(points, boundsOf), stillDoubtful(points, boundsOf)];
  if (!all.length) return null;
  const failed = final.filter((point) => verdictOf(point, boundsOf)?.endsWith("fail"));
  const stated = points.some((point) => point.conformity);
  const [title, shown] = failed.length
    ? ([stated ? "failedPoints" : "pointsBeyond", failed] as const)
    : final.length
      ? (["conditionalPoints", final] as const)
      : ([stated ? "failedAsFound" : "beyondAsFound", all] as const);
  return (
    <Alert
      color={failed.length ? "red" : "yellow"}
      role="note"
      icon={failed.length > 0 && <CircleX size={18} />}
      title={t(title, { count: shown.length })}
    >
      {shown.slice(0, MOST_NAMED).map(pointName).join("; ")}
      {shown.length > MOST_NAMED && "…"}
      {children}
    </Alert>
  );
}
