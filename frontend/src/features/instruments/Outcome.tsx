import { Badge, Group } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call, type Schema } from "@/api";
import { Detail, To } from "@/kit";
import { VerdictBadge } from "@/results";
import { hasFailed } from "../certificates/Outcome";
import { t } from "./messages";

const AT_ONCE = 100;
let batch: { ids: string[]; answer: Promise<Schema<"InstrumentOutcome">[]> } | undefined;

/** The rows of a list ask together. */
async function outcomeOf(id: string) {
  if (!batch || batch.ids.length === AT_ONCE) {
    const ids: string[] = [];
    const ask = async () => {
      if (batch?.ids === ids) batch = undefined;
      return (await call(api.GET("/instrument-outcomes", { params: { query: { id: ids } } })))
        .items;
    };
    batch = { ids, answer: new Promise((resume) => setTimeout(resume)).then(ask) };
  }
  batch.ids.push(id);
  return (await batch.answer).find((one) => one.id === id) ?? null;
}

export const NotCalibratedBadge = () => <Badge color="orange">{t("notCalibrated")}</Badge>;

/** How its last calibration ended, and its order while it is here. `children` show unless it ended badly. */
export function InstrumentOutcome({ id, children }: { id: string; children?: ReactNode }) {
  const { data } = useQuery({ queryKey: ["outcome", id], queryFn: () => outcomeOf(id) });
  if (!data) return null;
  const { verdict, not_calibrated_reason: reason, order } = data;
  return (
    <div>
      <Group gap={4}>
        {reason && <NotCalibratedBadge />}
        {verdict && (!reason || hasFailed(data)) && <VerdictBadge verdict={verdict} />}
        {!reason && !hasFailed(data) && children}
      </Group>
      <Detail>{reason}</Detail>
      <Detail>
        {order && (
          <>
            {t("inHouse")} <To to={`/work-orders/${order.id}`}>{order.number}</To>
          </>
        )}
      </Detail>
    </div>
  );
}
