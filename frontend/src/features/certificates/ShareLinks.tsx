import { useState } from "react";
import { api, call, can, type Schema } from "@/api";
import { formatDateTime } from "@/i18n";
import {
  confirmAction,
  Form,
  IntegerField,
  openDialog,
  RecordList,
  Section,
  useApiForm,
  AddButton,
  Note,
  revocableColumns,
  ShownOnce,
} from "@/kit";
import { label, named } from "@/vocabulary";
import type { Certificate } from "./CertificateList";
import { t } from "./messages";

function NewLink({ id, close }: { id: string; close: () => void }) {
  const [url, setUrl] = useState<string>();
  const form = useApiForm({
    initial: { expires_in_days: 30 },
    submit: (body) =>
      call(api.POST("/certificates/{id}/share-links", { params: { path: { id } }, body })),
    onDone: (link) => setUrl(link.url),
  });
  if (url) return <ShownOnce label={t("link")} secret={url} close={close} />;
  return (
    <Form form={form} submitLabel={t("create")} onCancel={close}>
      <Note>{t("anyone")}</Note>
      <IntegerField {...named("expires_in_days")} w={160} required data-autofocus />
    </Form>
  );
}

const revoke = ({ id }: Schema<"ShareLinkOut">) =>
  confirmAction({
    title: t("revokeTitle"),
    message: t("revokeHelp"),
    confirm: t("revoke"),
    danger: true,
    action: () => call(api.POST("/share-links/{id}/revoke", { params: { path: { id } } })),
  });

export function ShareLinks({ certificate: { id, status } }: { certificate: Certificate }) {
  const add = () => openDialog(t("addLink"), (close) => <NewLink id={id} close={close} />);
  return (
    <Section
      flush
      title={t("links")}
      actions={
        can("register") &&
        status === "valid" && (
          <AddButton size="xs" onClick={add}>
            {t("addLink")}
          </AddButton>
        )
      }
    >
      <RecordList
        path="/certificates/{id}/share-links"
        params={{ path: { id } }}
        empty={t("noLinks")}
        columns={[
          { header: label("created_at"), cell: (link) => formatDateTime(link.created_at) },
          { header: t("createdBy"), cell: (link) => link.created_by },
          { header: label("expires_at"), cell: (link) => formatDateTime(link.expires_at) },
          ...revocableColumns(can("register") && revoke),
        ]}
      />
    </Section>
  );
}
