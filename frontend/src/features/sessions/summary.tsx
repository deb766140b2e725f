import { Badge, Button, Group, Text } from "@mantine/core";
import { Plus } from "lucide-react";
import { Link } from "react-router";
import { can, me, type Schema } from "@/api";
import { common, formatDate } from "@/i18n";
import type { Column } from "@/kit";
import { VerdictBadge } from "@/results";
import { describeItem } from "@/vocabulary";
import { Backups } from "../readings/draft/backup";
import { t } from "./messages";

export type Summary = Schema<"SessionSummary">;

export const sessionPath = ({ id }: { id: string }) => `/calibrations/${id}`;

// Green is kept for the verdict.
const TONES = { draft: "gray", submitted: "blue", issued: "gray", cancelled: "gray" };

export function StatusBadge({ session }: { session: Summary }) {
  const returned = session.status === "draft" && session.status_reason;
  return (
    <>
      <Badge color={returned ? "orange" : TONES[session.status]}>
        {t(returned ? "returned" : session.status)}
      </Badge>
      {session.verdict && session.certificate?.status !== "withdrawn" && (
        <VerdictBadge verdict={session.verdict} />
      )}
      {session.amends_id && <Badge color="yellow">{t("amendment")}</Badge>}
    </>
  );
}

export const sessionColumns = () =>
  ({
    identification: {
      header: common("instrument"),
      link: true,
      cell: (row) => row.instrument.identification,
    },
    item: { header: t("item"), cell: (row) => describeItem(row.instrument) },
    customer: {
      header: common("customer"),
      cell: (row) => (
        <Text inherit lineClamp={2}>
          {row.customer.name}
        </Text>
      ),
    },
    technician: { header: t("technician"), wide: true, cell: (row) => row.technician.name },
    date: { header: common("date"), nowrap: true, cell: (row) => formatDate(row.calibrated_on) },
    status: {
      header: common("status"),
      cell: (row) => (
        <Group gap={4}>
          <StatusBadge session={row} />
          {new Backups(me().user.id, row.id).names().length > 0 && (
            <Badge color="red">{t("unsent")}</Badge>
          )}
        </Group>
      ),
    },
  }) satisfies Record<string, Column<Summary>>;

export function NewCalibrationButton() {
  if (!can("calibrate")) return null;
  return (
    <Button component={Link} to="/calibrations/new" leftSection={<Plus size={15} />}>
      {t("new")}
    </Button>
  );
}
