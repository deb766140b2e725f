import { Alert, Button, Paper, Text } from "@mantine/core";
import { me, signIn, signOut, useGet } from "@/api";
import {
  confirmLeave,
  Dialog,
  Form,
  Page,
  PasswordField,
  PublicPage,
  TextField,
  useApiForm,
} from "@/kit";
import { t } from "./messages";

function SignInForm({ username }: { username?: string }) {
  const form = useApiForm({
    initial: { username: username ?? "", password: "" },
    submit: signIn,
    guard: false,
  });
  const required = { required: true, withAsterisk: false };
  return (
    <Form form={form} submitLabel={null}>
      <TextField
        {...required}
        name="username"
        label={t("username")}
        autoComplete="username"
        autoCapitalize="none"
        autoFocus={!username}
        readOnly={!!username}
      />
      <PasswordField
        {...required}
        name="password"
        label={t("password")}
        autoComplete="current-password"
        data-autofocus
      />
      <Button type="submit" loading={form.sending} mt={4}>
        {t("signIn")}
      </Button>
    </Form>
  );
}

export function SignInPage() {
  const setup = useGet("/setup");
  return (
    <PublicPage>
      <Paper withBorder p="lg">
        <Page title={t("signIn")} subtitle={t("tagline")}>
          {setup.data?.needed ? <Alert>{t("setupNeeded")}</Alert> : <SignInForm />}
        </Page>
      </Paper>
    </PublicPage>
  );
}

/** Only the same person may carry on: what waits to be sent is theirs. */
export function SignInAgain() {
  return (
    <Dialog title={t("expired")} zIndex={500}>
      <Text size="sm" mb="sm">
        {t("expiredHelp")}
      </Text>
      <SignInForm username={me().user.username} />
      <Button variant="subtle" fullWidth mt="xs" onClick={() => confirmLeave(signOut)}>
        {t("signOut")}
      </Button>
    </Dialog>
  );
}
