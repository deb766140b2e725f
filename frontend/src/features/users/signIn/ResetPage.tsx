import { Alert, Button } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useLocation } from "react-router";
import { api, call, Problem } from "@/api";
import { common } from "@/i18n";
import { ErrorAlert, Form, Loaded, Note, TextField, useApiForm } from "@/kit";
import { t as users } from "../messages";
import { NewPasswordFields, repeats } from "../passwords";
import { Frame } from "./Frame";
import { t } from "./messages";

function AskForLink() {
  const [sent, setSent] = useState(false);
  const form = useApiForm({
    initial: { account: "" },
    submit: (body) => call(api.POST("/auth/password-reset/request", { body })),
    onDone: () => setSent(true),
    guard: false,
  });
  if (sent) return <Alert color="green">{t("sent")}</Alert>;
  return (
    <Form form={form} submitLabel={null}>
      <TextField name="account" label={t("account")} autoCapitalize="none" required autoFocus />
      <Button type="submit" loading={form.sending}>
        {t("sendLink")}
      </Button>
    </Form>
  );
}

function Choose({ secret, username }: { secret: string; username: string }) {
  const [done, setDone] = useState(false);
  const form = useApiForm({
    initial: { new_password: "", repeated: "" },
    validate: repeats("new_password"),
    submit: ({ new_password }) =>
      call(api.POST("/auth/password-reset/finish", { body: { secret, new_password } })),
    onDone: () => setDone(true),
    guard: false,
  });
  if (done) return <Alert color="green">{t("done")}</Alert>;
  return (
    <Form form={form} submitLabel={null}>
      <Note>{t("resetHelp", { username })}</Note>
      <NewPasswordFields name="new_password" label={users("newPassword")} />
      <Button type="submit" loading={form.sending}>
        {common("save")}
      </Button>
    </Form>
  );
}

function FromLink({ secret }: { secret: string }) {
  const link = useQuery({
    queryKey: ["reset", secret],
    queryFn: () => call(api.POST("/auth/password-reset/check", { body: { secret } })),
    staleTime: "static",
  });
  const [ended, setEnded] = useState<Problem>();
  if (!ended && link.error instanceof Problem && !link.error.passing) setEnded(link.error);
  if (ended) {
    return (
      <>
        <ErrorAlert error={ended} />
        <AskForLink />
      </>
    );
  }
  return <Loaded query={link}>{(account) => <Choose secret={secret} {...account} />}</Loaded>;
}

export default function ResetPage() {
  const secret = useLocation().hash.slice(1);
  return (
    <Frame title={t("resetTitle")}>
      {secret ? <FromLink key={secret} secret={secret} /> : <AskForLink />}
    </Frame>
  );
}
