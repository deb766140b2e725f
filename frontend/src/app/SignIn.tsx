import { Alert, Button, Paper, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState, type ChangeEvent } from "react";
import { me, refresh, signIn, signOut, useGet } from "@/api";
import { common } from "@/i18n";
import { confirmLeave, Dialog, ErrorAlert, Page, PublicPage } from "@/kit";
import { t } from "./messages";

/** Without the kit's form, which would then be part of every first page load. */
function SignInForm({ username }: { username?: string }) {
  const [account, setAccount] = useState({ username: username ?? "", password: "" });
  const [tried, setTried] = useState(false);
  const sending = useMutation({ mutationFn: signIn, onSuccess: () => void refresh(), gcTime: 0 });
  const field = (name: keyof typeof account) => ({
    name,
    label: t(name),
    value: account[name],
    required: true,
    withAsterisk: false,
    error: tried && !account[name].trim() && common("required"),
    onChange: ({ target }: ChangeEvent<HTMLInputElement>) =>
      setAccount((typed) => ({ ...typed, [name]: target.value })),
  });
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        setTried(true);
        const blank = [...event.currentTarget.querySelectorAll("input")].find(
          (input) => !input.value.trim(),
        );
        if (blank) blank.focus();
        else if (!sending.isPending) sending.mutate(account);
      }}
    >
      <Stack gap="sm">
        <TextInput
          {...field("username")}
          autoComplete="username"
          autoCapitalize="none"
          autoFocus={!username}
          readOnly={!!username}
        />
        <PasswordInput {...field("password")} autoComplete="current-password" data-autofocus />
        <ErrorAlert error={sending.error} />
        <Button type="submit" loading={sending.isPending} mt={4}>
          {t("signIn")}
        </Button>
      </Stack>
    </form>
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
