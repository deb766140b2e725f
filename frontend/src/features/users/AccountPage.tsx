import { Alert, Button } from "@mantine/core";
import { KeyRound } from "lucide-react";
import { api, call, can, loadMe, me } from "@/api";
import { Facts, Form, openDialog, Page, PasswordField, Section, useApiForm } from "@/kit";
import { label } from "@/vocabulary";
import { MailPreferences } from "../mail/MailPreferences";
import { SigningKeys } from "../settings/SigningKeys";
import { t } from "./messages";
import { Identity } from "./own/Identity";
import { t as own } from "./own/messages";
import { SecondFactor } from "./own/SecondFactor";
import { SignIns } from "./own/SignIns";
import { NewPasswordFields, repeats } from "./passwords";
import { Tokens } from "./Tokens";
import { Roles } from "./UserList";

function PasswordForm({ close }: { close: () => void }) {
  const form = useApiForm({
    initial: { current_password: "", new_password: "", repeated: "" },
    validate: (values) =>
      values.new_password && values.new_password === values.current_password
        ? { new_password: t("samePassword") }
        : repeats("new_password")(values),
    submit: ({ current_password, new_password }) =>
      call(api.POST("/auth/password", { body: { current_password, new_password } })),
    success: t("passwordChanged"),
    onDone: () => {
      close();
      void loadMe();
    },
  });
  return (
    <Form form={form} onCancel={close}>
      <PasswordField
        name="current_password"
        label={t("currentPassword")}
        autoComplete="current-password"
        required
        data-autofocus
      />
      <NewPasswordFields name="new_password" label={t("newPassword")} />
    </Form>
  );
}

export default function AccountPage() {
  const { user } = me();
  const change = () =>
    openDialog(t("changePassword"), (close) => <PasswordForm close={close} />, "sm");
  return (
    <Page
      title={t("account")}
      actions={
        user.has_password && (
          <Button variant="default" leftSection={<KeyRound size={15} />} onClick={change}>
            {t("changePassword")}
          </Button>
        )
      }
    >
      {user.password_given && <Alert color="yellow">{own("given")}</Alert>}
      <Section title={user.name} description={!user.customer_id && t("accountHelp")}>
        <Facts
          items={[
            [label("username"), user.username],
            [label("job_title"), user.job_title],
            [label("roles"), <Roles key="" user={user} />],
          ]}
        />
      </Section>
      {can("approve") && <SigningKeys />}
      <SecondFactor />
      <Identity />
      <SignIns />
      <MailPreferences />
      <Tokens user={user} />
    </Page>
  );
}
