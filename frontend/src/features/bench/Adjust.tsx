import { Button, Text } from "@mantine/core";
import type { Readings, Session } from "../readings/draft/model";
import { useGrid } from "../readings/grid/context";
import { t as grid } from "../readings/grid/messages";
import { t } from "./messages";

export const canMeasureAgain = ({ bench }: Session, { series }: Readings): boolean =>
  bench.stages && series.length > 0 && !series.some(({ stage }) => stage === "as-left");

/** The customer's wish is shown, and stops nothing: they may have changed it by telephone. */
export function AdjustNote() {
  const { session } = useGrid();
  if (session.work_order?.adjust !== false) return null;
  return (
    <Text span display="block" size="xs" fw={600} c="orange">
      {t("notToAdjust")}
    </Text>
  );
}

export function MeasureAgain({ onClick }: { onClick: () => void }) {
  const { session, readings } = useGrid();
  if (!canMeasureAgain(session, readings)) return null;
  return (
    <div>
      <Button variant="default" size="compact-sm" onClick={onClick}>
        {grid("addAsLeft")}
      </Button>
      <AdjustNote />
    </div>
  );
}
