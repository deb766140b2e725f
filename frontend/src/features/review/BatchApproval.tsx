import { Badge, Button, Group, Loader, Progress, Stack, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { messageOf } from "@/api";
import { common, figure } from "@/i18n";
import { LabelsButton } from "@/imports";
import { DataTable, Form, Loaded, useApiForm } from "@/kit";
import { VerdictBadge, worstOf } from "@/results";
import type { Session } from "../readings/draft/model";
import { t as results } from "../sessions/resultMessages";
import { AcceptanceFields, approve, blankAcceptances, reread, type Acceptances } from "./approval";
import { ReturnForChanges } from "./Changes";
import { t } from "./messages";
import { confirmApproval, SigningFields } from "./signing";

/** The server renders PDFs on a few processes; more requests than that would only queue. */
const AT_ONCE = 3;

type Outcome =
  "sending" | { certificate: Session["certificate"] } | { refusal: string; now?: Session };

function Figures({ session }: { session: Session }) {
  const all = session.result?.results ?? [];
  const adjusted = all.some((point) => point.stage === "as-left");
  const points = all.filter((point) => !adjusted || point.stage !== "as-found");
  const verdict = worstOf(points);
  const shown = points
    .slice(0, 3)
    .map(({ reported, unit }) => `${figure(reported.value, unit)} (U ${figure(reported.U)})`);
  return (
    <>
      {shown.join("; ")}
      {points.length > shown.length && "…"} {verdict && <VerdictBadge verdict={verdict} />}
    </>
  );
}

function OutcomeCell({ outcome, running }: { outcome: Outcome | undefined; running: boolean }) {
  if (!outcome) return t(running ? "queued" : "stopped");
  if (outcome === "sending") return <Loader size={14} />;
  if ("certificate" in outcome) return <Badge color="green">{outcome.certificate?.number}</Badge>;
  return (
    <Stack gap={4} align="flex-start">
      <Text size="sm" c="red">
        {outcome.refusal}
      </Text>
      {!!outcome.now?.changes.length && <ReturnForChanges session={outcome.now} small />}
    </Stack>
  );
}

function Batch({ sessions, close }: { sessions: Session[]; close: () => void }) {
  const [outcomes, setOutcomes] = useState<Record<string, Outcome> | null>(null);
  const queue = useRef<Session[]>([]);
  const stop = () => void (queue.current = []);
  useEffect(() => stop, []);

  async function work(acceptances: Acceptances) {
    for (let session; (session = queue.current.shift());) {
      const { id, warnings: seen } = session;
      const record = (outcome: Outcome) => setOutcomes((all) => ({ ...all, [id]: outcome }));
      record("sending");
      await approve(session, acceptances).then(record, async (error) => {
        const now = await reread(id).catch(() => undefined);
        const added = now?.warnings.some((code) => !seen.includes(code)) && !now.changes.length;
        record({ refusal: added ? t("newWarning") : messageOf(error), now });
      });
    }
  }
  const form = useApiForm({
    initial: { acceptances: blankAcceptances(sessions), password: "" },
    submit: async ({ acceptances, password }) => {
      await confirmApproval(sessions, password);
      queue.current = [...sessions];
      return Promise.all(Array.from({ length: AT_ONCE }, () => work(acceptances)));
    },
  });

  const table = (
    <DataTable
      rows={sessions}
      columns={[
        {
          header: common("instrument"),
          nowrap: true,
          cell: (session) => session.instrument.identification,
        },
        { header: results("results"), cell: (session) => <Figures session={session} /> },
        !!outcomes && {
          header: common("certificate"),
          cell: ({ id }) => <OutcomeCell outcome={outcomes[id]} running={form.sending} />,
        },
      ]}
    />
  );
  if (!outcomes) {
    return (
      <Form form={form} submitLabel={t("approveAndIssue")} onCancel={close}>
        {table}
        <AcceptanceFields sessions={sessions} />
        <Text size="sm">{t("approveHelp")}</Text>
        <SigningFields focus={sessions.every((session) => !session.warnings.length)} />
      </Form>
    );
  }
  const settled = Object.values(outcomes).filter((outcome) => outcome !== "sending");
  const issued = settled.flatMap((outcome) =>
    "certificate" in outcome && outcome.certificate ? [outcome.certificate.id] : [],
  );
  const failed = settled.length - issued.length;
  const said = t("progress", { done: issued.length, total: sessions.length });
  return (
    <Stack gap="sm">
      <Progress value={(100 * settled.length) / sessions.length} aria-label={said} />
      <Group justify="space-between">
        <Text size="sm" role="status">
          {said}. {failed > 0 && t("failures", { count: failed })}
        </Text>
        <Group gap="xs">
          {!form.sending && issued.length > 0 && (
            <LabelsButton query={{ certificate_id: issued }} />
          )}
          <Button
            variant={form.sending ? "default" : "filled"}
            onClick={form.sending ? stop : close}
          >
            {form.sending ? t("stop") : common("close")}
          </Button>
        </Group>
      </Group>
      {table}
    </Stack>
  );
}

/** Approves each in the version shown here; one that has changed since is refused, and the rest go on. */
export function BatchApproval({ ids, close }: { ids: string[]; close: () => void }) {
  const sessions = useQuery({
    queryKey: ["batch", ids],
    queryFn: () => Promise.all(ids.map(reread)),
    staleTime: "static",
    gcTime: 0,
  });
  return <Loaded query={sessions}>{(loaded) => <Batch sessions={loaded} close={close} />}</Loaded>;
}
