import { Anchor, Button } from "@mantine/core";
import { History, Inbox } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import { useNavigate } from "react-router";
import { api, call, useAction, useGet, type Schema } from "@/api";
import { common, formatDate, today, type Language } from "@/i18n";
import {
  Fields,
  Form,
  Loaded,
  Note,
  Page,
  RecordField,
  Section,
  useApiForm,
  useUrlState,
} from "@/kit";
import { useBox } from "./box";
import { BoxItems } from "./BoxItems";
import { BoxSources } from "./BoxSources";
import { t as orders } from "./messages";
import { orderPath } from "./OrderList";
import { t } from "./receivingMessages";
import {
  AgreedFields,
  agreedIn,
  ArrivalFields,
  termsBody,
  termsOf,
  type Terms,
} from "./TermsFields";

type Request = Schema<"CalibrationRequestOut">;

const stillToCome = ({ instruments, awaited_ids }: Request) =>
  instruments.filter(({ id }) => !awaited_ids.length || awaited_ids.includes(id));

/** A day that has already passed cannot be promised. */
const askedIn = ({ wanted_by, note }: Request) => ({
  promised_on: wanted_by && wanted_by >= today() ? wanted_by : "",
  note: note ?? "",
});

function Receive({ named }: { named?: Request }) {
  const navigate = useNavigate();
  const box = useBox([], named && stillToCome(named));
  const [request, setRequest] = useState(named ?? null);
  const form = useApiForm({
    initial: {
      customer_id: useUrlState("customer")[0],
      ...termsOf(),
      ...(named && askedIn(named)),
    },
    submit: ({ customer_id, ...terms }) =>
      box.send((items) => {
        const body = { ...termsBody(terms), customer_id, items };
        return request
          ? call(
              api.POST("/calibration-requests/{id}/receive", {
                params: { path: { id: request.id } },
                body,
              }),
            )
          : call(api.POST("/work-orders", { body }));
      }),
    onDone: (order) => void navigate(orderPath(order), { replace: true }),
  });
  const { customer_id } = form.values;
  const enabled = !!customer_id;
  const customer = useGet("/customers/{id}", { path: { id: customer_id } }, { enabled }).data;
  const laboratory = useGet("/laboratory").data;
  const earlier = useGet("/work-orders", { query: { customer_id, limit: 5 } }, { enabled }).data;
  const last = earlier?.items.find(({ status }) => status !== "cancelled");
  const awaited = useGet(
    "/calibration-requests",
    { query: { customer_id, awaited: true, limit: 5 } },
    { enabled },
  ).data?.items;

  const fillBlanks = (values: Partial<Terms>) => {
    const blank = Object.entries(values).filter(([name]) => !form.getValues()[name as keyof Terms]);
    form.setValues(Object.fromEntries(blank));
  };
  const suggestContact = useEffectEvent(() =>
    form.setValues({ contact: customer?.contact ?? "", contact_email: customer?.email ?? "" }),
  );
  useEffect(() => suggestContact(), [customer?.id]);
  const repeat = useAction(async (id: string) => {
    const order = await call(api.GET("/work-orders/{id}", { params: { path: { id } } }));
    box.addAll(order.items.flatMap(({ instrument }) => instrument ?? []));
    if (!form.getValues().decision_rule) form.setFieldValue("guard_band", "");
    fillBlanks(agreedIn(order));
  });
  const take = (asked: Request) => {
    setRequest(asked);
    box.addAll(stillToCome(asked));
    fillBlanks(askedIn(asked));
  };

  const language = (form.values.language ||
    customer?.language ||
    laboratory?.language ||
    "en") as Language;
  return (
    <Page title={orders("receive")} back={{ to: "/work-orders", label: orders("title") }}>
      <Form form={form} submitLabel={t("create")}>
        <Section>
          <Fields columns={3}>
            <RecordField
              name="customer_id"
              label={common("customer")}
              path="/customers"
              labelOf={({ name }) => name}
              required
              autoFocus={!customer_id}
              // The items are this customer's.
              disabled={box.items.length > 0}
              onChange={() => setRequest(null)}
            />
            <ArrivalFields />
          </Fields>
        </Section>
        <Section
          title={box.items.length ? t("counted", { count: box.items.length }) : t("items")}
          description={request && t("ofRequest", { day: formatDate(request.created_at) })}
          actions={
            box.items.length > 0 && (
              <Anchor
                component="button"
                type="button"
                size="sm"
                onClick={() => {
                  box.set({ items: [] });
                  setRequest(null);
                }}
              >
                {t("emptyList")}
              </Anchor>
            )
          }
        >
          {customer_id ? (
            <BoxSources box={box} customerId={customer_id}>
              {!request &&
                awaited?.map((asked) => (
                  <Button
                    key={asked.id}
                    variant="light"
                    leftSection={<Inbox size={15} />}
                    onClick={() => take(asked)}
                  >
                    {t("fromRequest", { day: formatDate(asked.created_at) })}
                  </Button>
                ))}
              {last && (
                <Button
                  variant="default"
                  leftSection={<History size={15} />}
                  loading={repeat.isPending}
                  onClick={() => repeat.mutate(last.id)}
                >
                  {t("fromLast", { number: last.number })}
                </Button>
              )}
            </BoxSources>
          ) : (
            <Note>{t("customerFirst")}</Note>
          )}
          <BoxItems box={box} language={language} />
        </Section>
        <Section title={t("agreed")} description={t("agreedHelp")}>
          <AgreedFields values={form.values} />
        </Section>
      </Form>
    </Page>
  );
}

export default function ReceivePage() {
  const [id] = useUrlState("request");
  const request = useGet("/calibration-requests/{id}", { path: { id } }, { enabled: !!id });
  return id ? <Loaded query={request}>{(named) => <Receive named={named} />}</Loaded> : <Receive />;
}
