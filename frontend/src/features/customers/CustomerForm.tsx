import { useMemo } from "react";
import { api, asSeen, call, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  CheckboxField,
  Fields,
  Form,
  hint,
  IntegerField,
  openDialog,
  SelectField,
  TextareaField,
  TextField,
  Tucked,
  useApiForm,
  valuesOf,
  type FormProps,
} from "@/kit";
import { countryChoices, languageChoices, named } from "@/vocabulary";
import { t } from "./messages";

export type Customer = Schema<"CustomerOut">;

export function CustomerForm(
  props: FormProps<Customer> & { customer?: Customer; brief?: boolean },
) {
  const { customer, brief, onDone, ...buttons } = props;
  const countries = useMemo(() => countryChoices(), []);
  const form = useApiForm({
    // prettier-ignore
    initial: valuesOf<Schema<"CustomerIn">>([
      "name", "tax_id", "address", "country", "contact", "email", "phone", "language",
      "agreed_interval_months", "due_digest", "notes",
    ], customer, { due_digest: true }),
    submit: (body) =>
      customer
        ? call(api.PATCH("/customers/{id}", { ...asSeen(customer), body }))
        : call(api.POST("/customers", { body })),
    success: brief ? undefined : common("saved"),
    onDone,
  });
  const more = (
    <>
      <Fields columns={3}>
        <TextField {...named("contact")} />
        <TextField {...named("email")} type="email" />
        <TextField {...named("phone")} type="tel" />
      </Fields>
      <Fields>
        <SelectField
          name="language"
          label={t("certificateLanguage")}
          placeholder={t("asLaboratory")}
          data={languageChoices}
          clearable
        />
        <IntegerField {...named("agreed_interval_months")} {...hint(t("intervalHelp"))} />
      </Fields>
      <CheckboxField name="due_digest" label={t("dueDigest")} />
      <TextareaField {...named("notes")} {...hint(t("notesHelp"))} />
    </>
  );
  return (
    <Form form={form} {...buttons}>
      <TextField {...named("name")} required data-autofocus autoFocus={brief} />
      <TextareaField {...named("address")} {...hint(t("addressHelp"))} required={brief} />
      <Fields>
        <TextField {...named("tax_id")} />
        <SelectField
          {...named("country")}
          data={countries}
          placeholder={t("automatic")}
          searchable
        />
      </Fields>
      {brief ? <Tucked title={t("more")}>{more}</Tucked> : more}
    </Form>
  );
}

export function openCustomer(customer?: Customer, onDone?: (saved: Customer) => void): void {
  openDialog(
    t(customer ? "edit" : "add"),
    (close) => (
      <CustomerForm
        customer={customer}
        onCancel={close}
        onDone={(saved) => {
          close();
          onDone?.(saved);
        }}
      />
    ),
    720,
  );
}
