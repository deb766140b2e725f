import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { can, useGet, type Schema } from "@/api";
import { formatDateTime } from "@/i18n";
import { To } from "@/kit";
import { t } from "./messages";

export function BackupWarning(props: { status?: Schema<"BackupStatus">; children?: ReactNode }) {
  const { failure, unsaved_since: since } = props.status ?? {};
  if (!failure && !since) return null;
  return (
    <Alert color="yellow" role="note" title={t(failure ? "backupFailed" : "noRecentBackup")}>
      <span style={{ overflowWrap: "anywhere" }}>{failure}</span>{" "}
      {since && t("unsavedSince", { when: formatDateTime(since) })} {props.children}
    </Alert>
  );
}

export function RestoreWarning(props: { numbering?: Schema<"Numbering">; children?: ReactNode }) {
  const restore = props.numbering?.unsettled_restore;
  if (!restore) return null;
  return (
    <Alert color="red" role="note" title={t("restored")}>
      {t("restoredHelp", { when: formatDateTime(restore.backup_made_at) })} {props.children}
    </Alert>
  );
}

/** For Home. While all is well, it shows nothing. */
export function OperationsNotices() {
  const numbering = useGet("/numbering").data;
  const status = useGet("/backups/status", undefined, { enabled: can("manage") }).data;
  return (
    <>
      <RestoreWarning numbering={numbering}>
        <To to="/settings?tab=numbering">{t("seeNumbering")}</To>
      </RestoreWarning>
      <BackupWarning status={status}>
        <To to="/settings?tab=backups">{t("seeBackups")}</To>
      </BackupWarning>
    </>
  );
}
