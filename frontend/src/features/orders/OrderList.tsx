import { Badge, Button, Group } from "@mantine/core";
import dayjs from "dayjs";
import { PackagePlus } from "lucide-react";
import { Link } from "react-router";
import { can, type Query, type Schema } from "@/api";
import { common, formatDate, today } from "@/i18n";
import { Detail, RecordList, Section, To, type Column } from "@/kit";
import { t } from "./messages";

export type Summary = Schema<"OrderSummary">;
export type Order = Schema<"OrderOut">;
export type OrderItem = Schema<"OrderItemOut">;

export const orderPath = ({ id }: { id: string }) => `/work-orders/${id}`;

/** Never green: that would be read as "everything passed". */
export function OrderBadges({ order: { status, counts } }: { order: Summary }) {
  const ready = status === "open" && !counts.unfinished;
  return (
    <Group gap={4}>
      <Badge color={ready ? "blue" : "gray"}>{t(ready ? "ready" : status)}</Badge>
      {counts.failed > 0 && <Badge color="red">{t("failed", { count: counts.failed })}</Badge>}
      {counts.not_calibrated > 0 && (
        <Badge color="orange">{t("notCalibrated", { count: counts.not_calibrated })}</Badge>
      )}
    </Group>
  );
}

export function Promised({ order: { promised_on, status, counts } }: { order: Summary }) {
  const pending = status === "open" && counts.unfinished > 0 && promised_on;
  const late = pending ? dayjs(today()).diff(promised_on, "day") : -1;
  return (
    <Group gap={4}>
      <span className="nowrap">{formatDate(promised_on)}</span>
      {late > 0 && <Badge color="red">{t("late", { count: late })}</Badge>}
      {late === 0 && <Badge color="yellow">{t("today")}</Badge>}
    </Group>
  );
}

export const orderColumns = (ofCustomer = false): (Column<Summary> | false)[] => [
  { header: t("number"), nowrap: true, cell: (row) => row.number },
  {
    header: can("read") && !ofCustomer ? common("customer") : t("reference"),
    cell: ({ customer, customer_reference }) =>
      can("read") && !ofCustomer ? (
        <>
          {customer.name}
          <Detail>{customer_reference}</Detail>
        </>
      ) : (
        customer_reference
      ),
  },
  {
    header: t("received_on"),
    wide: true,
    nowrap: true,
    cell: (row) => formatDate(row.received_on),
  },
  { header: t("promised_on"), cell: (row) => <Promised order={row} /> },
  {
    header: t("progress"),
    nowrap: true,
    cell: ({ counts: { total, unfinished } }) => t("share", { done: total - unfinished, total }),
  },
  { header: common("status"), cell: (row) => <OrderBadges order={row} /> },
];

export function ReceiveButton({ query = "", variant }: { query?: string; variant?: string }) {
  return (
    can("register") && (
      <Button
        component={Link}
        to={`/work-orders/new${query}`}
        variant={variant}
        leftSection={<PackagePlus size={15} />}
      >
        {t("receive")}
      </Button>
    )
  );
}

/** The orders of a customer or a request. */
export const OrdersOf = ({ query, title }: { query: Query; title?: string }) => (
  <Section flush title={title}>
    <RecordList
      path="/work-orders"
      params={{ query }}
      columns={orderColumns(true)}
      to={orderPath}
      empty={t("empty")}
    />
  </Section>
);

export const Queue = () => (
  <Section
    flush
    title={t("queue")}
    description={can("read") && t("queueHelp")}
    actions={<To to="/work-orders">{t("seeAll")}</To>}
  >
    <RecordList
      path="/work-orders"
      params={{ query: { queue: true, limit: 10 } }}
      columns={orderColumns()}
      to={orderPath}
      empty={t("noneOpen")}
    />
  </Section>
);
