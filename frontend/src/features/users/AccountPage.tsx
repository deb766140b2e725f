import { Button } from "@mantine/core";
import { KeyRound } from "lucide-react";
import { api, call, can, me } from "@/api";
import { Facts, Form, openDialog, Page, PasswordField, Section, useApiForm } from "@/kit";
import { label } from "@/vocabulary";
import { MailPreferences } from "../mail/MailPreferences";
import { SigningKeys } from "../settings/SigningKeys";
import { t } from "./messages";
import { NewPasswordFields, repeats } from "./passwords";
import { Tokens } from "./Tokens";
import { Roles } from "./UserList";

function PasswordForm({ close }: { close: () => void }) {
  const form = useApiForm({
    initial: { current_password: "", new_password: "", repeated: "" },
    validate: repeats("new_password"),
    submit: ({ current_password, new_password }) =>
      call(api.POST("/auth/password", { body: { current_password, new_password } })),
    success: t("passwordChanged"),
    onDone: close,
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
        <Button variant="default" leftSection={<KeyRound size={15} />} onClick={change}>
          {t("changePassword")}
        </Button>
      }
    >
      <Section title={user.name} description={!user.customer_id && t("accountHelp")}>
        <Facts
          items={[
            [label("username"), user.username],
            [label("job_title"), user.job_title],
            [label("roles"), <Roles key="" user={user} />],
          ]}
        />
      </Section>
      <MailPreferences />
      <Tokens user={user} />
      {can("approve") && <SigningKeys />}
    </Page>
  );
}
