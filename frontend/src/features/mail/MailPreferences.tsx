import { api, call, loadMe, me, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import { CheckboxField, Form, Loaded, Note, Section, TextField, useApiForm } from "@/kit";
import { named } from "@/vocabulary";
import { t } from "./messages";

function Choices({ email, subscribed, sending }: Schema<"MailPreferences">) {
  const staff = !me().user.customer_id;
  const form = useApiForm({
    initial: { email, subscribed },
    submit: (values) =>
      call(
        api.PATCH("/mail/preferences", {
          body: staff ? values : { subscribed: values.subscribed },
        }),
      ),
    success: common("saved"),
    onDone: () => void loadMe(),
  });
  return (
    <Section title={t("notices")} description={staff && t("noticesHelp")}>
      <Form form={form}>
        {staff && <TextField {...named("email")} type="email" maw={420} />}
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
