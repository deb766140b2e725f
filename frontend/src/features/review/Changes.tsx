import { Alert, Button, List } from "@mantine/core";
import { Undo2 } from "lucide-react";
import { api, asSeen, call, can, useAction } from "@/api";
import type { Session } from "../readings/draft/model";
import { showSession } from "../readings/draft/useDraft";
import { t } from "./messages";

/** The most that a reason may hold. */
const LONGEST = 4000;

type Stopped = Pick<Session, "id" | "version" | "changes">;

/** Sends the work back, with what changed as the reason. */
export function ReturnForChanges({ session, small }: { session: Stopped; small?: boolean }) {
  const said = [t("changedReason"), ...session.changes.map(({ message }) => message)];
  const body = { reason: said.join("\n").slice(0, LONGEST) };
  const sendBack = useAction(
    async () =>
      showSession(
        await call(api.POST("/calibration-sessions/{id}/return", { ...asSeen(session), body })),
      ),
    { success: t("returned") },
  );
  return (
    <Button
      color="red"
      size={small ? "compact-xs" : "sm"}
      leftSection={<Undo2 size={15} />}
      loading={sendBack.isPending}
      disabled={sendBack.isSuccess}
      onClick={() => sendBack.mutate()}
    >
      {t("returnToRecompute")}
    </Button>
  );
}

/** What has changed in the records since submission, and stops the approval. */
export function Changes({ session }: { session: Stopped }) {
  if (!session.changes.length) return null;
  return (
    <Alert color="red" title={t("changed")}>
      <List size="sm" mb={can("approve") ? "xs" : 0}>
        {session.changes.map(({ message }, index) => (
          <List.Item key={index}>{message}</List.Item>
        ))}
      </List>
      {can("approve") && <ReturnForChanges session={session} />}
    </Alert>
  );
}
