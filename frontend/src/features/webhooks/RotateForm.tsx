import { Text } from "@mantine/core";
import { api, call } from "@/api";
import { CheckboxField, Form, openDialog, useApiForm } from "@/kit";
import { t } from "./messages";
import { showSecret, type Webhook } from "./WebhookForm";

function RotateForm({ id, close }: { id: string; close: () => void }) {
  const form = useApiForm({
    initial: { leaked: false },
    guard: false,
    submit: ({ leaked }) =>
      call(
        api.POST("/webhooks/{id}/rotate-secret", {
          params: { path: { id }, query: leaked ? { overlap_hours: 0 } : {} },
        }),
      ),
    onDone: (rotated) => {
      close();
      showSecret(rotated);
    },
  });
  return (
    <Form form={form} submitLabel={t("rotate")} danger={form.values.leaked} onCancel={close}>
      <Text size="sm">{t("rotateHelp")}</Text>
      <CheckboxField name="leaked" label={t("stopAtOnce")} />
    </Form>
  );
}

export const openRotate = ({ id }: Webhook) =>
  openDialog(t("rotate"), (close) => <RotateForm id={id} close={close} />, "md");
