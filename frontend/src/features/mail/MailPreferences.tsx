import { api, call, loadMe, me, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  CheckboxField,
  Form,
  Loaded,
  Note,
  PasswordField,
  Section,
  hint,
  TextField,
  useApiForm,
} from "@/kit";
import { named } from "@/vocabulary";
import { t } from "./messages";

function Choices({
  email,
  subscribed,
  sending,
  address_needs_password,
}: Schema<"MailPreferences">) {
  const staff = !me().user.customer_id;
  const form = useApiForm({
    initial: { email, subscribed, password: "" },
    submit: (values) =>
      call(
        api.PATCH("/mail/preferences", {
          body: staff ? values : { subscribed: values.subscribed },
        }),
      ),
    success: common("saved"),
    onDone: () => {
      form.setFieldValue("password", "");
      void loadMe();
    },
    guard: !address_needs_password,
  });
  return (
    <Section title={t("notices")} description={staff && t("noticesHelp")}>
      <Form form={form}>
        {staff && <TextField {...named("email")} type="email" maw={420} />}
        {address_needs_password && (form.values.email || null) !== email && (
          <PasswordField
            name="password"
            label={t("yourPassword")}
            {...hint(t("addressResets"))}
            autoComplete="current-password"
            required
            maw={420}
          />
        )}
        <CheckboxField name="subscribed" label={t(staff ? "wantNotices" : "wantDigest")} />
        {!sending && <Note>{t("notSending")}</Note>}
        {sending && !staff && (
          <Note>{email ? t("goesTo", { to: email }) : t("askForAddress")}</Note>
        )}
      </Form>
    </Section>
  );
}

export function MailPreferences() {
  return <Loaded query={useGet("/mail/preferences")}>{(chosen) => <Choices {...chosen} />}</Loaded>;
}
