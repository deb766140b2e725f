import { Badge, Button, Text } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { api, call, can, queryClient, useAction, useGet, type Schema } from "@/api";
import { common, figure, formatDateTime } from "@/i18n";
import { Detail, Facts, Loaded, RecordList, Section, type Fact } from "@/kit";
import { t } from "./messages";
import { BackupWarning } from "./Notices";

type Status = Schema<"BackupStatus">;

const TONES = { waiting: "gray", running: "blue", done: "green", failed: "red" };

const Path = ({ children }: { children: string | null }) => (
  <span style={{ overflowWrap: "anywhere" }}>{children}</span>
);

function scheduleFacts({ schedule, under_way }: Status): Fact[] {
  if (!schedule) return [];
  const { at, every_hours: count, keep_last, keep_days, keep_months } = schedule;
  const kept = [
    t("keptLast", { count: keep_last }),
    keep_days && t("keptDays", { count: keep_days }),
    keep_months && t("keptMonths", { count: keep_months }),
  ];
  return [
    [t("next"), under_way ? t("running") : formatDateTime(schedule.next_at)],
    [t("when"), count === 24 ? t("daily", { at }) : t("everyHours", { count, at })],
    [t("folder"), schedule.folder],
    [t("kept"), kept.filter(Boolean).join("\n")],
    [t("encryption"), t(schedule.encrypted ? "encrypted" : "plain")],
  ];
}

function Schedule({ status }: { status: Status }) {
  const ask = useAction(() => call(api.POST("/backups")));
  const last = status.last_at ? formatDateTime(status.last_at) : t("none");
  return (
    <Section
      title={t("schedule")}
      description={status.schedule && t("scheduleHelp")}
      actions={
        can("administer") &&
        status.schedule && (
          <Button
            size="xs"
            loading={ask.isPending || status.under_way}
            onClick={() => ask.mutate()}
          >
            {t("backUpNow")}
          </Button>
        )
      }
    >
      {!status.schedule && (
        <Text size="sm" mb="sm">
          {t("off")}
        </Text>
      )}
      <Facts columns={3} items={[[t("last"), last], ...scheduleFacts(status)]} />
    </Section>
  );
}

function Log() {
  return (
    <Section flush title={t("log")}>
      <RecordList
        path="/backups"
        params={{ query: { limit: 20 } }}
        empty={t("noBackups")}
        columns={[
          { header: common("date"), nowrap: true, cell: (run) => formatDateTime(run.created_at) },
          {
            header: t("origin"),
            cell: (run) => run.asked_by ?? t(run.origin === "command" ? "byCommand" : "bySchedule"),
          },
          {
            header: t("outcome"),
            cell: ({ status, path, message }) => (
              <>
                <Badge color={TONES[status]}>{t(status)}</Badge>
                <Detail>{path && <Path>{path}</Path>}</Detail>
                <Detail>{message && <Path>{message}</Path>}</Detail>
              </>
            ),
          },
          {
            header: t("size"),
            nowrap: true,
            cell: ({ size }) => (size === null ? null : figure((size / 1e6).toFixed(2), "MB")),
          },
        ]}
      />
    </Section>
  );
}

export function Backups() {
  // The server works in the background, so both change by themselves.
  useInterval(
    () => {
      for (const path of ["/backups", "/backups/status"])
        void queryClient.invalidateQueries({ queryKey: [path] });
    },
    3000,
    { autoInvoke: true },
  );
  return (
    <Loaded query={useGet("/backups/status")}>
      {(status) => (
        <>
          <BackupWarning status={status} />
          <Schedule status={status} />
          <Log />
        </>
      )}
    </Loaded>
  );
}
