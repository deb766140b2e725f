import { Alert, Button, Stack } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { useNavigate, useSearchParams } from "react-router";
import { api, call, notify, Problem, setMe } from "@/api";
import { ErrorAlert, Loading } from "@/kit";
import { CodeInput } from "./CodeInput";
import { Frame } from "./Frame";
import { t } from "./messages";

/** Where a sign-in ends that was opened in a second tab, so that the first kept its work. */
const SECOND_TAB = "/sign-in/provider?done";

/** A code from the provider works once, so React's second run of an effect must not resend it. */
function useOnce(action: () => void) {
  const ran = useRef(false);
  useEffect(() => {
    if (!ran.current) action();
    ran.current = true;
  });
}

function Leave({ next }: { next: string }) {
  const start = useMutation({
    mutationFn: () => call(api.POST("/auth/provider/start", { body: { next } })),
    onSuccess: ({ url }) => window.location.replace(url),
  });
  useOnce(start.mutate);
  return start.error ? <ErrorAlert error={start.error} onRetry={start.mutate} /> : <Loading />;
}

function Return(given: { state: string; authorization_code: string }) {
  const navigate = useNavigate();
  const [code, setCode] = useState<string>();
  const finish = useMutation({
    mutationFn: () => call(api.POST("/auth/provider/finish", { body: { ...given, code } })),
    onSuccess: ({ me, next }) => {
      if (me) setMe(me);
      else notify(t("linked"));
      void navigate(next, { replace: true });
    },
    onError: (error) => {
      if (error instanceof Problem && error.code === "second-factor-needed") setCode(code ?? "");
    },
  });
  useOnce(finish.mutate);
  if (code === undefined) return finish.error ? <ErrorAlert error={finish.error} /> : <Loading />;
  const merelyAsked = (finish.error as Problem | null)?.code === "second-factor-needed";
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!finish.isPending) finish.mutate();
      }}
    >
      <Stack gap="sm">
        <CodeInput value={code} onChange={setCode} />
        {!merelyAsked && <ErrorAlert error={finish.error} />}
        <Button type="submit" loading={finish.isPending}>
          {t("signIn")}
        </Button>
      </Stack>
    </form>
  );
}

function Step() {
  const [query] = useSearchParams();
  const [state, code, error] = [query.get("state"), query.get("code"), query.get("error")];
  // Anyone can write this address, so only a plain code is shown from it.
  if (error)
    return (
      <Alert color="red">{t("declined", { error: /^\w{1,40}$/.test(error) ? error : "?" })}</Alert>
    );
  if (state && code) return <Return state={state} authorization_code={code} />;
  if (query.has("done")) return <Alert color="green">{t("closeTab")}</Alert>;
  return <Leave next={query.has("tab") ? SECOND_TAB : (query.get("next") ?? "/")} />;
}

/** Sends the browser to the identity provider, and takes it back. */
export default function ProviderPage() {
  return (
    <Frame title={t("signIn")}>
      <Step />
    </Frame>
  );
}
