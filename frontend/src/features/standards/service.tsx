import { Badge, Button, Text } from "@mantine/core";
import { api, call, can, type Schema } from "@/api";
import { common, formatDate, today } from "@/i18n";
import {
  confirmAction,
  DataTable,
  DateField,
  Form,
  openDialog,
  Section,
  TextareaField,
  useApiForm,
  Note,
} from "@/kit";
import { named, type Standard } from "@/vocabulary";
import { t } from "./messages";

export const serviceChange = (standard: Standard) =>
  standard.in_service ? "takeOut" : "bringBack";

function ServiceForm({ standard, close }: { standard: Standard; close: () => void }) {
  const change = serviceChange(standard);
  const path = standard.in_service
    ? "/standards/{id}/take-out-of-service"
    : "/standards/{id}/return-to-service";
  const form = useApiForm({
    initial: { reason: "", on: today() },
    submit: (body) => call(api.POST(path, { params: { path: { id: standard.id } }, body })),
    onDone: close,
  });
  return (
    <Form form={form} submitLabel={t(change)} danger={standard.in_service} onCancel={close}>
      <Note>{t(`${change}Help`)}</Note>
      <TextareaField {...named("reason")} required data-autofocus />
      <DateField name="on" label={common("date")} w={160} required />
    </Form>
  );
}

export function openServiceChange(standard: Standard): void {
  const title = `${t(serviceChange(standard))}: ${standard.identification}`;
  openDialog(title, (close) => <ServiceForm standard={standard} close={close} />, "md");
}

const voidOutage = ({ id, standard_id }: Schema<"OutageOut">) =>
  confirmAction({
    title: t("voidOutage"),
    message: t("voidOutageHelp"),
    confirm: t("void"),
    danger: true,
    reason: true,
    action: (reason) =>
      call(
        api.POST("/standards/{id}/outages/{outage_id}/void", {
          params: { path: { id: standard_id, outage_id: id } },
          body: { reason },
        }),
      ),
  });

export const Outages = ({ outages }: { outages: Schema<"OutageOut">[] }) => (
  <Section flush>
    <DataTable
      rows={outages}
      columns={[
        { header: t("outOn"), cell: (row) => formatDate(row.out_on), width: 110 },
        { header: common("reason"), cell: (row) => row.out_reason },
        { header: t("backOn"), cell: (row) => formatDate(row.back_on), width: 110 },
        { header: common("reason"), cell: (row) => row.back_reason },
        {
          cell: (row) =>
            row.void_reason ? (
              <Text inherit style={{ whiteSpace: "normal" }}>
                <Badge component="span" color="gray">
                  {t("voided")}
                </Badge>{" "}
                {row.void_reason}
              </Text>
            ) : (
              can("register") && (
                <Button
                  variant="subtle"
                  color="red"
                  size="compact-xs"
                  onClick={() => voidOutage(row)}
                >
                  {t("void")}
                </Button>
              )
            ),
        },
      ]}
    />
  </Section>
);
