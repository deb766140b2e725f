import { Button, TextInput } from "@mantine/core";
import { api, call, can, ifMatch, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  CheckboxField,
  confirmAction,
  Facts,
  Fields,
  Form,
  hint,
  Loaded,
  openDialog,
  PasswordField,
  Section,
  TextField,
  useApiForm,
  valuesOf,
} from "@/kit";
import { t } from "./messages";

type Settings = Schema<"ProviderSettings">;

function ProviderForm({ provider, redirect_uri, close }: Settings & { close: () => void }) {
  const form = useApiForm({
    initial: valuesOf<Schema<"ProviderIn">>(
      ["name", "issuer", "client_id", "client_secret", "link_by_email"],
      provider,
      { link_by_email: false },
    ),
    submit: (body) =>
      call(api.PUT("/identity-provider", { headers: provider ? ifMatch(provider) : {}, body })),
    success: common("saved"),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close}>
      <TextInput label={t("redirect")} value={redirect_uri} readOnly variant="filled" />
      <Fields>
        <TextField name="name" label={t("name")} required data-autofocus />
        <TextField name="issuer" label={t("issuer")} placeholder="https://" required />
        <TextField name="client_id" label={t("clientId")} required />
        <PasswordField
          name="client_secret"
          label={t("secret")}
          {...(provider && hint(t("secretKept")))}
          autoComplete="new-password"
        />
      </Fields>
      <CheckboxField name="link_by_email" label={t("byEmail")} description={t("byEmailHelp")} />
    </Form>
  );
}

const remove = (name: string) =>
  confirmAction({
    title: t("removeTitle", { name }),
    message: t("removeHelp"),
    confirm: common("remove"),
    danger: true,
    action: () => call(api.DELETE("/identity-provider")),
  });

function Details(settings: Settings) {
  const { provider } = settings;
  const edit = () =>
    openDialog(t("provider"), (close) => <ProviderForm {...settings} close={close} />, 680);
  return (
    <Section
      title={t("provider")}
      description={t("providerHelp")}
      actions={
        can("administer") && (
          <>
            <Button size="xs" variant="default" onClick={edit}>
              {provider ? common("edit") : t("setProvider")}
            </Button>
            {provider && (
              <Button size="xs" variant="default" onClick={() => remove(provider.name)}>
                {common("remove")}
              </Button>
            )}
          </>
        )
      }
    >
      {provider && (
        <Facts
          items={[
            [t("name"), provider.name],
            [t("issuer"), provider.issuer],
            [t("clientId"), provider.client_id],
            [t("byEmail"), common(provider.link_by_email ? "yes" : "no")],
          ]}
        />
      )}
    </Section>
  );
}

export function Provider() {
  return <Loaded query={useGet("/identity-provider")}>{(data) => <Details {...data} />}</Loaded>;
}
