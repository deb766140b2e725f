import { useNavigate } from "react-router";
import { can } from "@/api";
import { common, figure, formatDate } from "@/i18n";
import { ExportMenu } from "@/imports";
import { choices, ListPage, AddButton, archivedFilter } from "@/kit";
import { label, servedNames, standardKindName } from "@/vocabulary";
import { t } from "./messages";
import { StandardBadge } from "./StandardBadge";
import { openStandard } from "./StandardForm";

export default function StandardsPage() {
  const navigate = useNavigate();
  const add = () => openStandard(undefined, ({ id }) => navigate(`/standards/${id}`));
  return (
    <ListPage
      title={t("title")}
      path="/standards"
      search={t("search")}
      filters={[
        {
          name: "kind",
          label: label("kind"),
          options: choices(servedNames("standard_kinds"), standardKindName),
        },
        {
          name: "in_service",
          label: common("status"),
          options: [
            { value: "true", label: t("inService") },
            { value: "false", label: t("outOfService") },
          ],
        },
        archivedFilter(),
      ]}
      empty={t("empty")}
      to={({ id }) => `/standards/${id}`}
      tools={(query) => <ExportMenu ml="auto" path="/exports/standards" query={query} />}
      actions={can("register") && <AddButton onClick={add}>{t("add")}</AddButton>}
      columns={[
        { header: label("identification"), cell: (row) => row.identification, nowrap: true },
        { header: label("name"), cell: (row) => row.name },
        { header: label("kind"), cell: (row) => standardKindName(row.kind), wide: true },
        {
          header: label("resolution"),
          cell: (row) => figure(row.resolution, row.unit),
          figure: true,
        },
        { header: common("certificate"), cell: (row) => row.certificate?.number, wide: true },
        { header: label("valid_until"), cell: (row) => formatDate(row.certificate?.valid_until) },
        { header: common("status"), cell: (row) => <StandardBadge standard={row} /> },
      ]}
    />
  );
}
