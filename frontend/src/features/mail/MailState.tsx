import { Badge } from "@mantine/core";
import type { Schema } from "@/api";
import { formatDateTime } from "@/i18n";
import { Detail } from "@/kit";
import { stateName, t } from "./messages";

export type Brief = Schema<"MailBrief">;
export type Kind = Brief["kind"];
export type Attempt = Schema<"MailAttempt">;

export const TONES = {
  waiting: "gray",
  pending: "yellow",
  delivered: "green",
  failed: "red",
  dropped: "gray",
};

export const Said = ({ attempt: { message, reply } }: { attempt: Attempt }) => (
  <span style={{ overflowWrap: "anywhere" }}>
    {message} {reply && t("serverSaid", { reply })}
  </span>
);

function whatNext({ status, due_at, kind, work_order_id, attempts }: Brief) {
  if (!due_at) return null;
  const when = formatDateTime(due_at);
  if (status !== "waiting") return attempts.length > 0 && t("nextAt", { when });
  return work_order_id && kind !== "received" ? t("waitsForOrder") : t("leavesAt", { when });
}

/** Where a message stands, and why, unless it was simply sent. */
export function MailState({ mail }: { mail: Brief }) {
  const last = mail.attempts.at(-1);
  return (
    <>
      <Badge color={TONES[mail.status]}>{stateName(mail.status)}</Badge>
      <Detail>{last && last.outcome !== "delivered" && <Said attempt={last} />}</Detail>
      <Detail>{whatNext(mail)}</Detail>
    </>
  );
}

/** When it was last tried, or else when it was queued. */
export const timeOf = (mail: Brief) => formatDateTime(mail.attempts.at(-1)?.at ?? mail.created_at);
