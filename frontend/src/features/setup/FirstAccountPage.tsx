import { Alert, Button, Paper } from "@mantine/core";
import { useState } from "react";
import { Navigate, useLocation } from "react-router";
import { api, call, setMe, useGet } from "@/api";
import { Form, Loaded, Page, PublicPage, TextField, useApiForm, hint } from "@/kit";
import { named } from "@/vocabulary";
import { NewPasswordFields, repeats } from "../users/passwords";
import { t } from "./messages";

export default function FirstAccountPage() {
  const code = useLocation().hash.slice(1);
  const setup = useGet("/setup");
  const [created, setCreated] = useState(false);
  const form = useApiForm({
    initial: { name: "", username: "", password: "", repeated: "" },
    validate: repeats("password"),
    submit: ({ name, username, password }) =>
      call(
        api.POST("/setup", {
          body: { code, name, username, password, refuse_common_passwords: true },
        }),
      ),
    onDone: (account) => {
      setMe(account);
      setCreated(true);
    },
  });
  if (created) return <Navigate to="/start" replace />;
  if (setup.data?.needed === false && !form.sending) return <Navigate to="/" replace />;
  return (
    <PublicPage>
      <Paper withBorder p="lg">
        <Page title={t("welcome")} subtitle={code && t("firstAccount")}>
          <Loaded query={setup}>
            {() =>
              code ? (
                <Form form={form} submitLabel={null}>
                  <TextField
                    name="name"
                    label={t("fullName")}
                    {...hint(t("printed"))}
                    autoComplete="name"
                    autoFocus
                    required
                  />
                  <TextField
                    {...named("username")}
                    autoComplete="username"
                    autoCapitalize="none"
                    required
                  />
                  <NewPasswordFields {...named("password")} />
                  <Button type="submit" loading={form.sending} mt={4}>
                    {t("create")}
                  </Button>
                </Form>
              ) : (
                <Alert>{t("noCode")}</Alert>
              )
            }
          </Loaded>
        </Page>
      </Paper>
    </PublicPage>
  );
}
