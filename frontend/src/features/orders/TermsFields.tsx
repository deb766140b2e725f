import type { Schema } from "@/api";
import { common, figure, today } from "@/i18n";
import {
  choices,
  DateField,
  DecimalField,
  Fields,
  hint,
  SelectField,
  TextareaField,
  TextField,
} from "@/kit";
import { languageChoices, named, optionName } from "@/vocabulary";
import { t as orders } from "./messages";
import type { Order } from "./OrderList";
import { t } from "./receivingMessages";
import { splitPoints } from "./typed";

const RULES = ["simple", "guard-band", "four-outcome"] as const;

const yesOrNo = (flag?: boolean | null) => (flag == null ? "" : flag ? "yes" : "no");
const flagOf = (choice: string | null) => (choice ? choice === "yes" : null);

export const agreedIn = (order?: Order) => ({
  conformity: yesOrNo(order?.conformity),
  decision_rule: order?.decision_rule ?? "",
  guard_band: order?.guard_band ?? "1",
  points_pct: order?.points_pct?.join("; ") ?? "",
  adjust: yesOrNo(order?.adjust),
  language: order?.language ?? "",
});

/** The form's values. Without an order, those of a new one. */
export const termsOf = (order?: Order) => ({
  contact: order?.contact ?? "",
  contact_email: order?.contact_email ?? "",
  customer_reference: order?.customer_reference ?? "",
  received_on: order?.received_on ?? today(),
  promised_on: order?.promised_on ?? "",
  note: order?.note ?? "",
  ...agreedIn(order),
});

export type Terms = ReturnType<typeof termsOf>;

const banded = ({ conformity, decision_rule }: Terms) =>
  conformity === "yes" && !!decision_rule && decision_rule !== "simple";

export function termsBody(values: Terms) {
  const points = splitPoints(values.points_pct);
  return {
    ...values,
    conformity: flagOf(values.conformity),
    decision_rule: values.conformity === "yes" ? values.decision_rule : null,
    guard_band: banded(values) ? values.guard_band : null,
    points_pct: points.length ? points : null,
    adjust: flagOf(values.adjust),
  } as Omit<Schema<"OrderIn">, "items" | "customer_id">;
}

const own = (name: Parameters<typeof t>[0]) => ({ name, label: t(name) });

export const ArrivalFields = () => (
  <>
    <TextField {...named("contact")} />
    <TextField {...own("contact_email")} type="email" />
    <TextField {...own("customer_reference")} {...hint(t("referenceHelp"))} />
    <DateField name="received_on" label={orders("received_on")} maxDate={today()} required />
    <DateField name="promised_on" label={orders("promised_on")} />
  </>
);

export function AgreedFields({ values }: { values: Terms }) {
  const points = splitPoints(values.points_pct).map((point) => figure(point, "%"));
  return (
    <>
      <Fields columns={3}>
        <SelectField {...own("conformity")} data={choices(["yes", "no"], common)} required />
        {values.conformity === "yes" && (
          <SelectField
            {...own("decision_rule")}
            data={choices(RULES, optionName)}
            placeholder={t("asProcedure")}
            clearable
          />
        )}
        {banded(values) && <DecimalField {...own("guard_band")} unit="× U" required />}
        <TextField
          {...own("points_pct")}
          {...hint(points.join(" · ") || t("pointsHelp"))}
          placeholder={t("pointsAsProcedure")}
        />
        <SelectField
          {...own("adjust")}
          data={choices(["yes", "no"], (one) => t(one === "yes" ? "adjustYes" : "adjustNo"))}
          placeholder={t("notAgreed")}
          clearable
        />
        <SelectField
          {...own("language")}
          data={languageChoices}
          placeholder={t("asCustomer")}
          clearable
        />
      </Fields>
      <TextareaField {...own("note")} minRows={1} />
    </>
  );
}
