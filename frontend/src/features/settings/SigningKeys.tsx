import { Alert, Badge, Box, Button, FileInput } from "@mantine/core";
import { ShieldAlert, ShieldCheck } from "lucide-react";
import { api, asSeen, call, can, me, useGet, type Schema } from "@/api";
import { common, formatDate } from "@/i18n";
import {
  confirmAction,
  ErrorAlert,
  Form,
  openDialog,
  PasswordField,
  RecordList,
  Section,
  useApiForm,
  useField,
  AddButton,
  Note,
} from "@/kit";
import { label } from "@/vocabulary";
import { t } from "./messages";

type Key = Schema<"SigningKeyOut">;

const TONES = {
  valid: "green",
  expiring: "yellow",
  expired: "red",
  unreadable: "red",
  retired: "gray",
};

async function base64(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

const KeyFile = () => (
  <FileInput
    {...useField("file", true)}
    label={t("keyFile")}
    placeholder={t("chooseFile")}
    accept=".p12,.pfx"
    data-autofocus
  />
);

function KeyForm({ holder, close }: { holder: Key["holder"]; close: () => void }) {
  const form = useApiForm({
    initial: { file: null as File | null, password: "" },
    submit: async ({ file, password }) =>
      call(
        api.POST("/signing-keys", {
          body: { holder, file: await base64(file ?? new Blob()), password: password ?? "" },
        }),
      ),
    success: common("saved"),
    onDone: close,
  });
  return (
    <Form form={form} submitLabel={t("install")} onCancel={close}>
      <Note>{t("keyHelp")}</Note>
      <KeyFile />
      <PasswordField name="password" label={t("keyPassword")} autoComplete="off" />
    </Form>
  );
}

function AddKey({ holder }: { holder: Key["holder"] }) {
  const title = t(holder === "laboratory" ? "addLaboratoryKey" : "addOwnKey");
  const add = () => openDialog(title, (close) => <KeyForm holder={holder} close={close} />, "md");
  return (
    <AddButton size="xs" variant="default" onClick={add}>
      {title}
    </AddButton>
  );
}

const retire = (key: Key) =>
  confirmAction({
    title: t("retireTitle", { name: key.name }),
    message: t("retireHelp"),
    confirm: t("retire"),
    danger: true,
    action: () => call(api.POST("/signing-keys/{id}/retire", asSeen(key))),
  });

const mayRetire = (key: Key) =>
  key.state !== "retired" &&
  (can("administer") || (can("approve") && key.user_id === me().user.id));

/** Says whether certificates go out signed. */
export function SigningNotice({ onlyUnsigned }: { onlyUnsigned?: boolean }) {
  const { data, error, refetch } = useGet("/signing-keys/status");
  if (!data) return <ErrorAlert error={error} onRetry={refetch} />;
  if (data.signed && onlyUnsigned) return null;
  const Icon = data.signed ? ShieldCheck : ShieldAlert;
  const host = data.time_stamp_authority;
  return (
    <Alert color={data.signed ? "green" : "yellow"} icon={<Icon size={18} />}>
      {data.message} {host && t("timeStamps", { host })}
    </Alert>
  );
}

export function SigningKeys() {
  return (
    <Section
      flush
      title={t("signing")}
      description={t("signingHelp")}
      actions={
        <>
          {can("administer") && <AddKey holder="laboratory" />}
          {can("approve") && <AddKey holder="signatory" />}
        </>
      }
    >
      <Box px="sm" mb={-12}>
        <SigningNotice />
      </Box>
      <RecordList
        path="/signing-keys"
        filters={[{ name: "retired", label: t("showRetired"), type: "flag" }]}
        empty={t("noKeys")}
        columns={[
          { header: t("holder"), cell: (key) => key.user_name ?? t("laboratory") },
          { header: label("name"), cell: (key) => key.name },
          {
            header: label("issuer"),
            cell: (key) => (key.self_signed ? t("selfSigned") : key.issuer),
          },
          {
            header: label("valid_until"),
            cell: (key) => formatDate(key.valid_until),
            nowrap: true,
          },
          {
            header: common("status"),
            cell: (key) => <Badge color={TONES[key.state]}>{t(key.state)}</Badge>,
          },
          {
            cell: (key) =>
              mayRetire(key) && (
                <Button variant="subtle" color="red" size="compact-xs" onClick={() => retire(key)}>
                  {t("retire")}
                </Button>
              ),
          },
        ]}
      />
    </Section>
  );
}
