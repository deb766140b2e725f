import { api, asSeen, call } from "@/api";
import { confirmAction, Form, openDialog, TextareaField, useApiForm, hint, Note } from "@/kit";
import { named } from "@/vocabulary";
import type { Certificate } from "./CertificateList";
import { t } from "./messages";

interface AmendProps {
  certificate: Certificate;
  onDone: (draft: { id: string }) => void;
  close: () => void;
}

function AmendForm({ certificate: { id }, onDone, close }: AmendProps) {
  const form = useApiForm({
    initial: { reason: "", changes: "" },
    submit: (body) =>
      call(api.POST("/certificates/{id}/amend", { params: { path: { id } }, body })),
    onDone: (draft) => {
      close();
      onDone(draft);
    },
  });
  return (
    <Form form={form} submitLabel={t("startAmendment")} onCancel={close}>
      <Note>{t("amendHelp")}</Note>
      <TextareaField {...named("reason")} {...hint(t("printed"))} required data-autofocus />
      <TextareaField name="changes" label={t("changes")} {...hint(t("printedLater"))} />
    </Form>
  );
}

export function amend(certificate: Certificate, onDone: AmendProps["onDone"]): void {
  openDialog(t("amendTitle", { number: certificate.number }), (close) => (
    <AmendForm certificate={certificate} onDone={onDone} close={close} />
  ));
}

export function withdraw(certificate: Certificate): void {
  confirmAction({
    title: t("withdrawTitle", { number: certificate.number }),
    message: t("withdrawHelp"),
    confirm: t("confirmWithdrawal"),
    danger: true,
    reason: true,
    action: (reason) =>
      call(api.POST("/certificates/{id}/withdraw", { ...asSeen(certificate), body: { reason } })),
  });
}
