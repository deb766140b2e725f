import { Alert } from "@mantine/core";
import { CircleX } from "lucide-react";
import { pointName, worstOf, type PointResult } from "@/results";
import { t } from "./messages";

const MOST_NAMED = 6;

export const doubtful = (points: PointResult[]) =>
  points.filter((point) => (worstOf([point]) ?? "pass") !== "pass");

/** The points that do not plainly conform. Red, unless an adjustment has mended them all. */
export function Verdicts({ points }: { points: PointResult[] }) {
  const failing = doubtful(points);
  if (!failing.length) return null;
  const adjusted = points.some(({ stage }) => stage === "as-left");
  const final = failing.filter(({ stage }) => !adjusted || stage !== "as-found");
  const failed = worstOf(final)?.endsWith("fail");
  const shown = final.length ? final : failing;
  const title = !final.length ? "failedAsFound" : failed ? "failedPoints" : "conditionalPoints";
  return (
    <Alert
      color={failed ? "red" : "yellow"}
      role="note"
      icon={failed && <CircleX size={18} />}
      title={t(title, { count: shown.length })}
    >
      {shown.slice(0, MOST_NAMED).map(pointName).join("; ")}
      {shown.length > MOST_NAMED && "…"}
    </Alert>
  );
}
