import { api, asSeen, call, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  choices,
  Form,
  MultiSelectField,
  openDialog,
  RecordField,
  TextField,
  useApiForm,
  ShownOnce,
  valuesOf,
} from "@/kit";
import { eventName, own, named } from "@/vocabulary";
import { t } from "./messages";

export type Webhook = Schema<"WebhookOut">;

const EVENTS: Webhook["events"] = [
  "certificate.issued",
  "certificate.amended",
  "certificate.withdrawn",
];

export const eventsOf = ({ events }: Webhook) => events.map((event) => eventName(event)).join(", ");

export const showSecret = ({ name, secret }: Schema<"WebhookWithSecret">) =>
  openDialog(name, (close) => <ShownOnce label={t("secret")} secret={secret} close={close} />);

function WebhookForm({ webhook, close }: { webhook?: Webhook; close: () => void }) {
  const form = useApiForm({
    initial: valuesOf<Schema<"WebhookIn">>(["name", "url", "events", "customer_id"], webhook, {
      events: EVENTS,
    }),
    validate: ({ events }) => ({ events: events?.length ? null : common("required") }),
    submit: (body): Promise<Webhook | Schema<"WebhookWithSecret">> =>
      webhook
        ? call(api.PATCH("/webhooks/{id}", { ...asSeen(webhook), body }))
        : call(api.POST("/webhooks", { body })),
    onDone: (saved) => {
      close();
      if ("secret" in saved) showSecret(saved);
    },
  });
  return (
    <Form form={form} onCancel={close}>
      <TextField {...named("name")} required data-autofocus />
      <TextField {...own("url")} type="url" placeholder="https://" required />
      <MultiSelectField {...own("events")} data={choices(EVENTS, eventName)} required />
      <RecordField
        {...named("customer_id")}
        path="/customers"
        placeholder={t("everyCustomer")}
        labelOf={({ name }) => name}
      />
    </Form>
  );
}

export const openWebhookForm = (webhook?: Webhook) =>
  openDialog(webhook?.name ?? t("add"), (close) => <WebhookForm webhook={webhook} close={close} />);
