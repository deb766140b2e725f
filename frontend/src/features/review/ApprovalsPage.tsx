import { Badge, Button, Checkbox, Group } from "@mantine/core";
import { Stamp } from "lucide-react";
import { useState } from "react";
import { common, formatDateTime } from "@/i18n";
import { ListPage, openDialog } from "@/kit";
import { t as sessions } from "../sessions/messages";
import { sessionColumns, sessionPath, type Summary } from "../sessions/summary";
import { BatchApproval } from "./BatchApproval";
import { t } from "./messages";

export default function ApprovalsPage() {
  const [selected, select] = useState<string[]>([]);
  const { identification, item, customer, technician } = sessionColumns();
  const approveAll = (ids: string[]) =>
    openDialog(
      t("approveCount", { count: ids.length }),
      (close) => <BatchApproval ids={ids} close={close} />,
      "xl",
    );
  const tools = (rows: Summary[]) => {
    // Oldest first, so that the numbers follow the order of the work.
    const open = rows
      .filter((row) => row.may_approve)
      .map((row) => row.id)
      .toReversed();
    const chosen = open.filter((id) => selected.includes(id));
    return (
      <>
        <Checkbox
          label={t("selectAll")}
          disabled={!open.length}
          checked={open.length > 0 && chosen.length === open.length}
          onChange={({ target }) => select(target.checked ? open : [])}
        />
        <Button
          leftSection={<Stamp size={15} />}
          disabled={!chosen.length}
          onClick={() => approveAll(chosen)}
        >
          {chosen.length ? t("approveCount", { count: chosen.length }) : t("approveSelected")}
        </Button>
      </>
    );
  };
  const tick = (row: Summary) => (
    <Checkbox
      aria-label={t("select", { name: row.instrument.identification })}
      disabled={!row.may_approve}
      checked={selected.includes(row.id)}
      onChange={({ target }) =>
        select(target.checked ? [...selected, row.id] : selected.filter((id) => id !== row.id))
      }
    />
  );
  const flags = (row: Summary) => (
    <Group gap={4}>
      {row.changes.length > 0 && <Badge color="red">{t("changedShort")}</Badge>}
      {row.warnings.length > 0 && (
        <Badge color="yellow">{t("warningCount", { count: row.warnings.length })}</Badge>
      )}
      {row.amends_id && <Badge color="yellow">{sessions("amendment")}</Badge>}
      {row.own_work && <Badge color="gray">{t("ownWorkShort")}</Badge>}
    </Group>
  );
  return (
    <ListPage
      title={t("approvals")}
      path="/calibration-sessions"
      params={{ query: { status: "submitted", limit: 100 } }}
      search={sessions("search")}
      tools={(_, rows) => tools(rows)}
      columns={[
        { cell: tick, width: 44 },
        identification,
        item,
        customer,
        technician,
        { header: t("submittedAt"), nowrap: true, cell: (row) => formatDateTime(row.submitted_at) },
        { header: common("notes"), cell: flags },
      ]}
      to={sessionPath}
      empty={t("approvalsEmpty")}
    />
  );
}
