import { api, asSeen, call, useGet } from "@/api";
import { common } from "@/i18n";
import { confirmAction, Fields, Form, Note, openDialog, useApiForm } from "@/kit";
import { useBox } from "./box";
import { BoxItems } from "./BoxItems";
import { BoxSources } from "./BoxSources";
import type { Order } from "./OrderList";
import { t } from "./orderMessages";
import { t as receiving } from "./receivingMessages";
import { AgreedFields, ArrivalFields, termsBody, termsOf } from "./TermsFields";

interface Props {
  order: Order;
  close: () => void;
}

function Edit({ order, close }: Props) {
  const form = useApiForm({
    initial: termsOf(order),
    submit: (values) =>
      call(api.PATCH("/work-orders/{id}", { ...asSeen(order), body: termsBody(values) })),
    success: common("saved"),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close}>
      <Fields columns={3}>
        <ArrivalFields />
      </Fields>
      <AgreedFields values={form.values} />
      <Note>{receiving("editHelp")}</Note>
    </Form>
  );
}

function AddItems({ order, close }: Props) {
  const box = useBox(order.items.map((item) => item.instrument_id));
  const customer = useGet("/customers/{id}", { path: { id: order.customer_id } }).data;
  const laboratory = useGet("/laboratory").data;
  const form = useApiForm({
    initial: {},
    submit: () =>
      box.send((items) =>
        call(
          api.POST("/work-orders/{id}/items", {
            params: { path: { id: order.id } },
            body: { items },
          }),
        ),
      ),
    onDone: close,
  });
  return (
    <Form
      form={form}
      onCancel={close}
      submitLabel={receiving("addCount", { count: box.items.length })}
    >
      <BoxSources box={box} customerId={order.customer_id} />
      <BoxItems
        box={box}
        language={order.language ?? customer?.language ?? laboratory?.language ?? "en"}
      />
    </Form>
  );
}

export const editOrder = (order: Order) =>
  openDialog(
    t("editTitle", { number: order.number }),
    (close) => <Edit order={order} close={close} />,
    860,
  );

export const addItems = (order: Order) =>
  openDialog(receiving("addItems"), (close) => <AddItems order={order} close={close} />, 860);

export const cancelOrder = (order: Order) =>
  confirmAction({
    title: t("cancel"),
    message: t("cancelHelp"),
    confirm: t("cancel"),
    danger: true,
    reason: true,
    action: (reason) =>
      call(api.POST("/work-orders/{id}/cancel", { ...asSeen(order), body: { reason } })),
  });
