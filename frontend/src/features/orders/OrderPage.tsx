import { Alert, Button, Menu } from "@mantine/core";
import { PackageCheck } from "lucide-react";
import { can, download, notifyError, useGet } from "@/api";
import { common, figure, formatDate, LANGUAGES } from "@/i18n";
import { ImportButton, LabelsButton, openLabels } from "@/imports";
import {
  DownloadButton,
  Facts,
  Loaded,
  MoreMenu,
  Page,
  Section,
  To,
  useChosen,
  useRouteId,
} from "@/kit";
import { label, optionName } from "@/vocabulary";
import { RecordHistory } from "../audit/RecordHistory";
import { OrderMail } from "../mail/OrderMail";
import { deliver, Deliveries, isReady } from "./Deliveries";
import { openFolderImport, takesReadings } from "./folder/FolderImport";
import { t as folder } from "./folder/messages";
import { t as orders } from "./messages";
import { addItems, cancelOrder, editOrder } from "./orderDialogs";
import { OrderItems } from "./OrderItems";
import { OrderBadges, Promised, type Order, type OrderItem } from "./OrderList";
import { t } from "./orderMessages";
import { t as receiving } from "./receivingMessages";

function Agreed({ order }: { order: Order }) {
  const { conformity, decision_rule: rule, guard_band: band, adjust } = order;
  const contact = [order.contact, order.contact_email].filter(Boolean).join("\n");
  return (
    <Section>
      <Facts
        columns={5}
        items={[
          [receiving("customer_reference"), order.customer_reference],
          [label("contact"), contact],
          [orders("received_on"), `${formatDate(order.received_on)}\n${order.taken_by}`],
          [orders("promised_on"), <Promised key="" order={order} />],
          order.request_id && [
            t("request"),
            <To key="" to={`/requests/${order.request_id}`}>
              {t("openRequest")}
            </To>,
          ],
          [
            receiving("conformity"),
            conformity === null ? receiving("asProcedure") : common(conformity ? "yes" : "no"),
          ],
          conformity && [
            receiving("decision_rule"),
            rule
              ? optionName(rule) + (band ? `\nw = ${figure(band)} × U` : "")
              : receiving("asProcedure"),
          ],
          [
            t("points"),
            order.points_pct?.map((point) => figure(point, "%")).join(" · ") ??
              receiving("pointsAsProcedure"),
          ],
          [
            receiving("adjust"),
            receiving(adjust === null ? "notAgreed" : adjust ? "adjustYes" : "adjustNo"),
          ],
          order.language && [receiving("language"), LANGUAGES[order.language]],
        ]}
      />
      {order.note && <Facts columns={1} items={[[common("notes"), order.note]]} />}
    </Section>
  );
}

function More({ order }: { order: Order }) {
  const { id, status, counts } = order;
  const edits = can("register") && status !== "cancelled";
  const labels = () =>
    openLabels({ path: `/exports/work-orders/${id}/labels`, title: t("labels") });
  return (
    <MoreMenu>
      {edits && <Menu.Item onClick={() => editOrder(order)}>{common("edit")}</Menu.Item>}
      {edits && status === "open" && (
        <Menu.Item onClick={() => addItems(order)}>{receiving("addItems")}</Menu.Item>
      )}
      {can("read") && counts.unfinished < counts.total && (
        <Menu.Item onClick={labels}>{t("labels")}</Menu.Item>
      )}
      <Menu.Item
        onClick={() => download("/exports/work-orders", { query: { id } }).catch(notifyError)}
      >
        {t("spreadsheet")}
      </Menu.Item>
      {edits && order.items.every(({ state }) => state === "received") && (
        <Menu.Item color="red" onClick={() => cancelOrder(order)}>
          {t("cancel")}
        </Menu.Item>
      )}
    </MoreMenu>
  );
}

function Details({ order }: { order: Order }) {
  const { id, status, items, customer } = order;
  const chosen = useChosen<OrderItem>((item) => item.name);
  const ticked = chosen.rows.map((item) => item.id);
  return (
    <Page
      title={order.number}
      badge={<OrderBadges order={order} />}
      subtitle={can("read") && <To to={`/customers/${customer.id}`}>{customer.name}</To>}
      back={{ to: "/work-orders", label: orders("title") }}
      actions={
        <>
          <DownloadButton path={`/work-orders/${id}/receipt`}>{t("receipt")}</DownloadButton>
          {can("read") && status === "open" && !ticked.length && (
            <LabelsButton path={`/exports/work-orders/${id}/tags`} title={t("tags")} />
          )}
          {can("calibrate") && status === "open" && items.some(takesReadings) && (
            <ImportButton onClick={() => openFolderImport(order)}>{folder("title")}</ImportButton>
          )}
          {items.some((item) => item.certificate) && (
            <DownloadButton path={`/work-orders/${id}/certificates`}>{t("zip")}</DownloadButton>
          )}
          {can("register") && items.some(isReady) && (
            <Button
              leftSection={<PackageCheck size={15} />}
              onClick={() => deliver({ order, ticked, onDone: () => chosen.set([]) })}
            >
              {t("deliver")}
            </Button>
          )}
          <More order={order} />
        </>
      }
    >
      {order.status_reason && (
        <Alert color="gray" title={orders("cancelled")}>
          {order.status_reason}
        </Alert>
      )}
      <Agreed order={order} />
      <Deliveries order={order} />
      <OrderItems order={order} chosen={chosen} />
      {can("read") && <OrderMail orderId={id} />}
      <RecordHistory id={id} parts={order.deliveries.map((one) => one.id)} />
    </Page>
  );
}

export default function OrderPage() {
  const order = useGet("/work-orders/{id}", { path: { id: useRouteId() } });
  return <Loaded query={order}>{(data) => <Details order={data} />}</Loaded>;
}
