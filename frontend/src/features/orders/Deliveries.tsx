import { Alert, Group, ScrollArea } from "@mantine/core";
import { api, call, can } from "@/api";
import { common, formatDate, today } from "@/i18n";
import { LabelsButton } from "@/imports";
import {
  DataTable,
  DateField,
  Detail,
  DownloadButton,
  Fields,
  Form,
  hint,
  Note,
  openDialog,
  Section,
  TextareaField,
  TextField,
  useApiForm,
} from "@/kit";
import { ItemOutcome } from "./ItemOutcome";
import type { Order, OrderItem } from "./OrderList";
import { t } from "./orderMessages";
import { t as receiving } from "./receivingMessages";

export const isReady = ({ state }: OrderItem) => state === "issued" || state === "not-calibrated";

interface Props {
  order: Order;
  /** Without any, all that is finished. */
  ticked: string[];
  onDone: () => void;
}

function Deliver({ order, ticked, onDone, close }: Props & { close: () => void }) {
  const here = order.items.filter(({ state }) => state !== "delivered");
  const wanted = here.filter((item) => (ticked.length ? ticked.includes(item.id) : isReady(item)));
  const items = wanted.filter(isReady);
  const names = wanted.flatMap((item) => (isReady(item) ? [] : item.name)).join(", ");
  const staying = here.length - items.length;
  const form = useApiForm({
    initial: { received_by: "", delivered_on: today(), note: "" },
    submit: (values) =>
      call(
        api.POST("/work-orders/{id}/deliver", {
          params: { path: { id: order.id } },
          body: { ...values, item_ids: items.map(({ id }) => id) },
        }),
      ),
    success: t("handedBack"),
    onDone: () => {
      close();
      onDone();
    },
  });
  return (
    <Form
      form={form}
      onCancel={close}
      submitLabel={items.length ? t("deliverCount", { count: items.length }) : null}
    >
      {names && <Alert color="yellow">{t("unfinished", { names })}</Alert>}
      <ScrollArea.Autosize mah="35vh">
        <DataTable
          rows={items}
          columns={[
            { header: common("instrument"), cell: (item) => item.name },
            {
              header: common("certificate"),
              nowrap: true,
              cell: (item) => item.certificate?.number,
            },
            { header: t("outcome"), cell: (item) => <ItemOutcome item={item} /> },
          ]}
        />
      </ScrollArea.Autosize>
      <Fields>
        <TextField
          name="received_by"
          label={t("received_by")}
          {...hint(t("receivedByHelp"))}
          required
          data-autofocus
        />
        <DateField name="delivered_on" label={t("delivered_on")} maxDate={today()} required />
      </Fields>
      <TextareaField name="note" label={common("notes")} minRows={1} />
      <Note>
        {staying > 0 && t("staying", { count: staying })} {t("final")}
      </Note>
    </Form>
  );
}

export const deliver = (props: Props) =>
  openDialog(
    t("of", { action: t("deliver"), name: props.order.number }),
    (close) => <Deliver {...props} close={close} />,
    720,
  );

export function Deliveries({ order }: { order: Order }) {
  if (!order.deliveries.length) return null;
  const path = `/work-orders/${order.id}`;
  const files = (delivery_id: string) => {
    const button = { size: "compact-sm", query: { delivery_id } };
    const certified = order.items.some(
      (item) => item.delivery_id === delivery_id && item.certificate,
    );
    return (
      <Group gap={4} justify="end">
        <DownloadButton {...button} path={`${path}/delivery-note`}>
          {t("deliveryNote")}
        </DownloadButton>
        {can("read") && (
          <LabelsButton {...button} path={`/exports${path}/labels`} title={t("labels")} />
        )}
        {certified && (
          <DownloadButton {...button} path={`${path}/certificates`}>
            ZIP
          </DownloadButton>
        )}
      </Group>
    );
  };
  return (
    <Section flush title={t("deliveries")}>
      <DataTable
        rows={order.deliveries}
        columns={[
          { header: common("date"), nowrap: true, cell: (row) => formatDate(row.delivered_on) },
          { header: receiving("items"), cell: (row) => row.count },
          {
            header: t("received_by"),
            cell: ({ received_by, note }) => (
              <>
                {received_by}
                <Detail>{note}</Detail>
              </>
            ),
          },
          { cell: ({ id }) => files(id) },
        ]}
      />
    </Section>
  );
}
