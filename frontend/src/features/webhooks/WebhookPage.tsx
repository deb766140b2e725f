import { Anchor, Badge, Button, Menu } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { KeyRound } from "lucide-react";
import { api, call, can, queryClient, useAction, useGet, type Schema } from "@/api";
import { common, formatDateTime } from "@/i18n";
import {
  choices,
  DataTable,
  Facts,
  Loaded,
  openDialog,
  Page,
  RecordList,
  Section,
  useRouteId,
  Detail,
  ArchivedBadge,
  EditButton,
  RecordMenu,
} from "@/kit";
import { eventName, field } from "@/vocabulary";
import { RecordHistory } from "../audit/RecordHistory";
import { t } from "./messages";
import { openRotate } from "./RotateForm";
import { eventsOf, openWebhookForm, type Webhook } from "./WebhookForm";

type Delivery = Schema<"DeliveryOut">;

const LOG = "/webhooks/{id}/deliveries";
const TONES = { pending: "yellow", delivered: "green", failed: "red" };

const showAttempts = ({ event, number, attempts }: Delivery) =>
  openDialog(`${eventName(event)} · ${number}`, () => (
    <DataTable
      rows={attempts}
      columns={[
        { header: common("date"), nowrap: true, cell: (attempt) => formatDateTime(attempt.at) },
        { header: t("outcome"), cell: (attempt) => attempt.message },
      ]}
    />
  ));

function Deliveries({ webhook }: { webhook: Webhook }) {
  // The server sends in the background, so the log changes by itself.
  useInterval(() => void queryClient.invalidateQueries({ queryKey: [LOG] }), 4000, {
    autoInvoke: true,
  });
  const redeliver = useAction(
    (id: string) =>
      call(api.POST("/webhook-deliveries/{id}/redeliver", { params: { path: { id } } })),
    { success: t("queued") },
  );
  return (
    <Section flush title={t("deliveries")}>
      <RecordList
        path={LOG}
        params={{ path: { id: webhook.id } }}
        filters={[
          {
            name: "status",
            label: common("status"),
            options: choices(["pending", "delivered", "failed"], t),
          },
        ]}
        empty={t("noDeliveries")}
        columns={[
          { header: common("date"), nowrap: true, cell: (row) => formatDateTime(row.created_at) },
          {
            header: t("event"),
            cell: (row) => (
              <>
                {eventName(row.event)}
                <Detail>{row.number}</Detail>
              </>
            ),
          },
          {
            header: common("status"),
            cell: ({ status, due_at }) => (
              <>
                <Badge color={TONES[status]}>{t(status)}</Badge>
                <Detail>{due_at && t("nextAt", { when: formatDateTime(due_at) })}</Detail>
              </>
            ),
          },
          {
            header: t("attempts"),
            cell: (row) =>
              row.attempts.length ? (
                <>
                  <Anchor component="button" onClick={() => showAttempts(row)}>
                    {t("attemptCount", { count: row.attempts.length })}
                  </Anchor>
                  <Detail>{row.attempts.at(-1)?.message}</Detail>
                </>
              ) : null,
          },
          can("administer") &&
            !webhook.archived && {
              cell: ({ id }) => (
                <Button
                  variant="light"
                  size="compact-sm"
                  loading={redeliver.isPending && redeliver.variables === id}
                  onClick={() => redeliver.mutate(id)}
                >
                  {t("redeliver")}
                </Button>
              ),
            },
        ]}
      />
    </Section>
  );
}

export default function WebhookPage() {
  const params = { path: { id: useRouteId() } };
  const query = useGet("/webhooks/{id}", params);
  return (
    <Loaded query={query}>
      {(webhook) => (
        <Page
          title={webhook.name}
          badge={<ArchivedBadge record={webhook} />}
          back={{ to: "/webhooks", label: t("title") }}
          actions={
            can("administer") && (
              <>
                <EditButton onClick={() => openWebhookForm(webhook)} />
                <RecordMenu path="/webhooks/{id}" record={webhook}>
                  <Menu.Item
                    leftSection={<KeyRound size={15} />}
                    onClick={() => openRotate(webhook)}
                  >
                    {t("rotate")}
                  </Menu.Item>
                </RecordMenu>
              </>
            )
          }
        >
          <Section>
            <Facts
              columns={3}
              items={[
                [field("url"), webhook.url],
                [field("events"), eventsOf(webhook)],
                [common("customer"), webhook.customer?.name ?? t("everyCustomer")],
                !!webhook.overlap_until && [
                  t("overlapUntil"),
                  formatDateTime(webhook.overlap_until),
                ],
              ]}
            />
          </Section>
          <Deliveries webhook={webhook} />
          <RecordHistory id={webhook.id} />
        </Page>
      )}
    </Loaded>
  );
}
