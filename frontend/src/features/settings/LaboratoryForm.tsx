import { useMemo, useState } from "react";
import { api, call, ifMatch, loadMe, type Schema } from "@/api";
import { common, language } from "@/i18n";
import {
  CheckboxField,
  Fields,
  Form,
  IntegerField,
  SelectField,
  TextareaField,
  TextField,
  useApiForm,
  hint,
  valuesOf,
  type FormProps,
} from "@/kit";
import { countryChoices, languageChoices, named } from "@/vocabulary";
import { t } from "./messages";

export type Laboratory = Schema<"LaboratoryOut">;
type Body = Schema<"LaboratoryPatch">;
type Props = FormProps<Laboratory> & { laboratory: Laboratory };

export async function saveLaboratory(seen: Laboratory, body: Body): Promise<Laboratory> {
  const saved = await call(api.PATCH("/laboratory", { headers: ifMatch(seen), body }));
  void loadMe();
  return saved;
}

/** A laboratory never saved is most likely where this browser is. */
function guessed(laboratory: Laboratory): Laboratory {
  if (laboratory.name) return laboratory;
  return {
    ...laboratory,
    language: language(),
    country: language() === "pt-PT" ? "PT" : laboratory.country,
    time_zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  };
}

export function LaboratoryForm({ laboratory, onDone, ...buttons }: Props) {
  const [seen] = useState(() => guessed(laboratory));
  const countries = useMemo(() => countryChoices(), []);
  const zones = [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC", seen.time_zone])];
  const form = useApiForm({
    // prettier-ignore
    initial: valuesOf<Body>([
      "name", "address", "country", "tax_id", "email", "phone", "accreditation_body",
      "accreditation_number", "time_zone", "language", "public_url",
    ], seen),
    submit: (body) => saveLaboratory(seen, body),
    onDone,
  });
  return (
    <Form form={form} {...buttons}>
      <TextField {...named("name")} required data-autofocus autoFocus />
      <TextareaField {...named("address")} required />
      <Fields columns={3}>
        <TextField {...named("tax_id")} />
        <TextField {...named("email")} type="email" />
        <TextField {...named("phone")} type="tel" />
        <SelectField {...named("country")} data={countries} searchable required />
        <SelectField {...named("time_zone")} data={zones} searchable required />
        <SelectField
          name="language"
          label={t("certificateLanguage")}
          data={languageChoices}
          required
        />
        <TextField {...named("accreditation_body")} placeholder={t("bodyExample")} />
        <TextField {...named("accreditation_number")} placeholder="CAL 0000" />
      </Fields>
      <TextField
        {...named("public_url")}
        {...hint(t("publicUrlHelp"))}
        type="url"
        placeholder={seen.address_is_local ? "https://lims.example.org" : seen.address_in_use}
      />
    </Form>
  );
}

export function IssuingForm({ laboratory, onDone, ...buttons }: Props) {
  const form = useApiForm({
    initial: valuesOf<Body>(["number_format", "first_number", "allow_self_approval"], laboratory),
    submit: (body) => saveLaboratory(laboratory, body),
    success: common("saved"),
    onDone,
  });
  return (
    <Form form={form} {...buttons}>
      <Fields>
        <TextField {...named("number_format")} {...hint(t("formatHelp"))} required data-autofocus />
        <IntegerField {...named("first_number")} {...hint(t("firstNumberHelp"))} required />
      </Fields>
      <CheckboxField {...named("allow_self_approval")} description={t("selfApprovalHelp")} />
    </Form>
  );
}
