import { Badge } from "@mantine/core";
import { Detail } from "@/kit";
import { Outcome } from "../certificates/Outcome";
import { NotCalibratedBadge } from "../instruments/Outcome";
import { t as ordered } from "../sessions/orderedMessages";
import type { OrderItem } from "./OrderList";
import { t } from "./orderMessages";

/** The colours belong to the outcome, so a state has none of them. */
export const StateBadge = ({ state }: Pick<OrderItem, "state">) => (
  <Badge color={state === "in-progress" || state === "in-review" ? "blue" : "gray"}>
    {t(state)}
  </Badge>
);

export function ItemOutcome({ item }: { item: OrderItem }) {
  const { state, verdict, certificate, not_calibrated_reason: reason } = item;
  const provisional = state === "in-review" && verdict && verdict !== certificate?.verdict;
  return (
    <>
      {reason && <NotCalibratedBadge />}
      <Outcome
        verdict={verdict}
        verdict_as_found={provisional ? null : certificate?.verdict_as_found}
      />
      <Detail>{reason ?? (provisional && t("provisional"))}</Detail>
      <Detail>{certificate && !verdict && t("noStatement")}</Detail>
      <Detail>{state === "delivered" && !certificate && !reason && t("noCertificate")}</Detail>
      {(["adjustment", "repair", "parts"] as const).map((name) => (
        <Detail key={name}>{item[name] && `${ordered(name)}: ${item[name]}`}</Detail>
      ))}
    </>
  );
}
