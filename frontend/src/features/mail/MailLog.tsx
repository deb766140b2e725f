import { Anchor, Button, Group, Paper, Stack, Text } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { api, call, can, queryClient, useAction, type Schema } from "@/api";
import { common, formatDateTime } from "@/i18n";
import {
  choices,
  confirmAction,
  DataTable,
  Detail,
  Note,
  openDialog,
  RecordList,
  Section,
} from "@/kit";
import { MailState, Said, timeOf, TONES } from "./MailState";
import { mailKindName, stateName, t } from "./messages";

type Mail = Schema<"MailOut">;

const LOG = "/mail/messages";
const STATES = Object.keys(TONES) as Mail["status"][];

function Opened({ mail, close }: { mail: Mail; close: () => void }) {
  const revoke = () =>
    confirmAction({
      title: t("revoke"),
      message: t("revokeHelp"),
      confirm: t("revoke"),
      danger: true,
      action: () =>
        call(api.POST("/mail/messages/{id}/revoke-link", { params: { path: { id: mail.id } } })),
      onDone: close,
    });
  return (
    <Stack gap="sm">
      {mail.text && (
        <Paper withBorder p="sm">
          <Text size="sm" style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>
            {mail.text}
          </Text>
        </Paper>
      )}
      {mail.link_expires_at && (
        <Group justify="space-between" gap="xs">
          <Note>{t("linkUntil", { when: formatDateTime(mail.link_expires_at) })}</Note>
          {can("administer") && (
            <Button variant="default" size="xs" onClick={revoke}>
              {t("revoke")}
            </Button>
          )}
        </Group>
      )}
      <DataTable
        rows={mail.attempts}
        columns={[
          {
            header: t("to"),
            width: "40%",
            cell: ({ at, to }) => (
              <>
                {to}
                <Detail>{formatDateTime(at)}</Detail>
              </>
            ),
          },
          { header: t("outcome"), cell: (attempt) => <Said attempt={attempt} /> },
        ]}
      />
    </Stack>
  );
}

function Subject({ mail }: { mail: Mail }) {
  const title = mail.subject ?? mailKindName(mail.kind);
  const open = () => openDialog(title, (close) => <Opened mail={mail} close={close} />, 780);
  if (!mail.attempts.length) return <>{title}</>;
  return (
    <Anchor component="button" ta="left" onClick={open}>
      {title}
    </Anchor>
  );
}

export function MailLog({ sending }: { sending: Mail["kind"][] }) {
  // The server sends in the background, so the log changes by itself.
  useInterval(() => void queryClient.invalidateQueries({ queryKey: [LOG] }), 4000, {
    autoInvoke: true,
  });
  const send = useAction(
    (id: string) => call(api.POST("/mail/messages/{id}/send", { params: { path: { id } } })),
    { success: t("queued") },
  );
  return (
    <Section flush title={t("messages")}>
      <RecordList
        path={LOG}
        search={t("search")}
        filters={[{ name: "status", label: common("status"), options: choices(STATES, stateName) }]}
        empty={t("noMessages")}
        columns={[
          {
            header: t("to"),
            width: "25%",
            cell: ({ name, to }) => (
              <>
                {name}
                <Detail>{to}</Detail>
              </>
            ),
          },
          {
            header: t("message"),
            cell: (mail) => (
              <>
                <Subject mail={mail} />
                <Detail>{timeOf(mail)}</Detail>
              </>
            ),
          },
          { header: common("status"), width: "25%", cell: (mail) => <MailState mail={mail} /> },
          can("administer") && {
            cell: ({ id, kind, due_at }) =>
              kind !== "password-reset" &&
              sending.includes(kind) && (
                <Button
                  variant="light"
                  size="compact-sm"
                  loading={send.isPending && send.variables === id}
                  onClick={() => send.mutate(id)}
                >
                  {t(due_at ? "sendNow" : "sendAgain")}
                </Button>
              ),
          },
        ]}
      />
    </Section>
  );
}
