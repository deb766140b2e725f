// What is done to an item of a work order, from its bench or from the order's page.
import { useState } from "react";
import { api, call, ifMatch, Problem, refresh, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  confirmAction,
  Form,
  Note,
  openDialog,
  SelectField,
  TextField,
  useApiForm,
  valuesOf,
} from "@/kit";
import { t as sessions } from "./messages";
import { t } from "./orderedMessages";
import { sessionPath } from "./summary";
import { useProcedures } from "./useProcedures";

type Item = Schema<"OrderItemOut">;
type Go = (to: string) => void;

const ITEM = "/work-orders/{id}/items/{item_id}";

export const itemParams = ({ order_id, id }: Pick<Item, "order_id" | "id">) => ({
  path: { id: order_id, item_id: id },
});

const start = (item: Item, procedure_id: string | null) =>
  call(api.POST(`${ITEM}/start`, { params: itemParams(item), body: { procedure_id } }));

function ChooseProcedure({
  item,
  why,
  go,
  close,
}: {
  item: Item;
  why: string;
  go: Go;
  close: () => void;
}) {
  const { usable } = useProcedures(item.instrument_id);
  const form = useApiForm({
    initial: { procedure_id: "" },
    guard: false,
    submit: ({ procedure_id }) => start(item, procedure_id),
    onDone: (session) => {
      close();
      go(sessionPath(session));
    },
  });
  return (
    <Form form={form} submitLabel={sessions("start")} onCancel={close}>
      <SelectField
        name="procedure_id"
        label={common("procedure")}
        description={why}
        required
        data={usable?.map(({ id, code, title }) => ({ value: id, label: `${code} · ${title}` }))}
      />
    </Form>
  );
}

/** Goes to the item's bench. False if it first has to ask which procedure to use. */
export async function openBench(item: Item, go: Go): Promise<boolean> {
  try {
    go(sessionPath(await start(item, null)));
    void refresh();
    return true;
  } catch (error) {
    const asked =
      error instanceof Problem &&
      error.errors.find(({ code }) => code === "order-choose-procedure");
    if (!asked) throw error;
    openDialog(
      item.name,
      (close) => <ChooseProcedure item={item} why={asked.message} go={go} close={close} />,
      "md",
    );
    return false;
  }
}

/** The first item after this one that has not been started; after the last comes the first. */
export async function nextInOrder(id: string, itemId: string | null): Promise<Item | undefined> {
  const { items } = await call(api.GET("/work-orders/{id}", { params: { path: { id } } }));
  const place = items.findIndex((item) => item.id === itemId);
  return [...items.slice(place + 1), ...items].find(({ state }) => state === "received");
}

/** The open order that an instrument came in, if a calibration of it can be started there. */
export function useWaitingOrder(id: string) {
  const query = useGet("/instrument-outcomes", { query: { id: [id] } }, { enabled: !!id });
  const found = query.data?.items[0];
  const startable = found?.state === "received" || found?.state === "issued";
  return startable && found.order ? { ...found.order, item_id: found.item_id } : undefined;
}

export const endUncalibrated = (item: Item, onDone?: () => void) =>
  confirmAction({
    title: t("notCalibratedTitle", { name: item.name }),
    message: item.state.startsWith("in-") && t("cancels"),
    confirm: t("notCalibrated"),
    danger: true,
    reason: t("reason"),
    action: (reason) =>
      call(api.POST(`${ITEM}/not-calibrated`, { params: itemParams(item), body: { reason } })),
    onDone,
  });

const WORK = ["condition", "adjustment", "repair", "parts"] as const;

export function ItemWorkForm({ item, close }: { item: Item; close: () => void }) {
  const [opened] = useState(item);
  // A photograph added meanwhile is a new version, and no reason to refuse these fields.
  const seen = WORK.every((name) => item[name] === opened[name]) ? item : opened;
  const form = useApiForm({
    initial: valuesOf<Schema<"OrderItemPatch">>([...WORK], opened),
    submit: (body) =>
      call(api.PATCH(ITEM, { params: itemParams(item), headers: ifMatch(seen), body })),
    success: common("saved"),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close}>
      {WORK.map((name) => (
        <TextField key={name} name={name} label={t(name)} />
      ))}
      <Note>
        {item.certificate ? t("issuedAlready", { number: item.certificate.number }) : t("printed")}
      </Note>
    </Form>
  );
}
