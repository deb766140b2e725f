import { Badge } from "@mantine/core";
import { can, useGet, type Schema } from "@/api";
import { common, formatDate } from "@/i18n";
import { DataTable, Section, To, type Column } from "@/kit";
import { field, requestStatusName } from "@/vocabulary";
import { t } from "./messages";

export type Request = Schema<"CalibrationRequestOut">;

const NAMED = 3;
const TONES = { open: "blue", accepted: "green", declined: "red", cancelled: "gray" };
const WORK_TONES = {
  "in-progress": "gray",
  "in-review": "blue",
  issued: "gray",
  cancelled: "gray",
};

export const requestPath = ({ id }: { id: string }) => `/requests/${id}`;

export const RequestBadge = ({ status }: Pick<Request, "status">) => (
  <Badge color={TONES[status]}>{requestStatusName(status)}</Badge>
);

export const WorkBadge = ({ state }: Pick<Schema<"WorkOut">, "state">) => (
  <Badge color={WORK_TONES[state]}>{t(state)}</Badge>
);

function instrumentsOf({ instruments }: Request): string {
  const names = instruments
    .slice(0, NAMED)
    .map((item) => item.identification)
    .join(", ");
  const count = instruments.length - NAMED;
  return count > 0 ? t("andMore", { names, count }) : names;
}

export const requestColumns = (): (Column<Request> | false)[] => [
  { header: common("date"), nowrap: true, cell: (row) => formatDate(row.created_at) },
  can("read") && { header: common("customer"), cell: (row) => row.customer.name },
  { header: field("instrument_ids"), cell: instrumentsOf },
  { header: field("wanted_by"), nowrap: true, cell: (row) => formatDate(row.wanted_by) },
];

const awaiting = ({ status, awaited_ids }: Request) =>
  status === "open" ? (
    <RequestBadge status={status} />
  ) : (
    <Badge color="gray">{t("toCome", { count: awaited_ids.length })}</Badge>
  );

/** On Home, while any request awaits an answer or its instruments. */
export function OpenRequests() {
  const open = useGet("/calibration-requests", { query: { awaited: true, limit: 50 } }).data?.items;
  if (!open?.length) return null;
  return (
    <Section flush title={t("open")} actions={<To to="/requests">{t("seeAll")}</To>}>
      <DataTable
        rows={open}
        columns={[...requestColumns(), { header: common("status"), cell: awaiting }]}
        to={requestPath}
      />
    </Section>
  );
}
