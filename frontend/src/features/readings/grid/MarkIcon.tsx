import { Check, CircleCheck, CircleX, OctagonAlert, TriangleAlert } from "lucide-react";
import { verdictText } from "@/results";
import { useGrid } from "./context";
import { t } from "./messages";
import type { Mark } from "./standing";

const LOOKS = {
  pass: [CircleCheck, "green"],
  "conditional-pass": [TriangleAlert, "yellow"],
  "conditional-fail": [CircleX, "orange"],
  fail: [CircleX, "red"],
  error: [OctagonAlert, "red"],
  complete: [Check, "gray"],
} as const;

export const toneOf = (mark: Mark | undefined) => mark && LOOKS[mark][1];

/** A shape and a name, so that the mark never rests on colour alone. */
export function MarkIcon({ mark, size = 14 }: { mark: Mark; size?: number }) {
  const { session } = useGrid();
  const [Icon] = LOOKS[mark];
  const name =
    mark === "error" || mark === "complete"
      ? t(`mark-${mark}`)
      : verdictText(mark, session.conformity);
  return <Icon size={size} role="img" aria-label={name} style={{ flex: "none" }} />;
}
