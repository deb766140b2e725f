import { useNavigate } from "react-router";
import { can } from "@/api";
import { common, figure, formatDate } from "@/i18n";
import { ExportMenu } from "@/imports";
import { choices, ListPage, AddButton, archivedFilter } from "@/kit";
import { label, servedNames, standardKindName, type Standard } from "@/vocabulary";
import { t } from "./messages";
import { kindNames, kindsOf, quantitiesOf } from "./quantities";
import { StandardBadge } from "./StandardBadge";
import { openStandard } from "./StandardForm";

const certificates = (standard: Standard) =>
  quantitiesOf(standard).flatMap(({ certificate }) => certificate ?? []);

const numbers = (standard: Standard) =>
  [...new Set(certificates(standard).map(({ number }) => number))].join(", ") || null;

const firstToLapse = (standard: Standard) =>
  certificates(standard)
    .map(({ valid_until }) => valid_until)
    .toSorted()[0];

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
      to={({ id, part_of_id }) => `/standards/${part_of_id ?? id}`}
      tools={(query) => <ExportMenu ml="auto" path="/exports/standards" query={query} />}
      actions={can("register") && <AddButton onClick={add}>{t("add")}</AddButton>}
      columns={[
        { header: label("identification"), cell: (row) => row.identification, nowrap: true },
        { header: label("name"), cell: (row) => row.name },
        { header: label("kind"), cell: (row) => kindNames(kindsOf(row)), wide: true },
        {
          header: label("resolution"),
          cell: (row) =>
            quantitiesOf(row).map((one) => (
              <div key={one.id}>{figure(one.resolution, one.unit)}</div>
            )),
          figure: true,
        },
        { header: common("certificate"), cell: numbers, wide: true },
        { header: label("valid_until"), cell: (row) => formatDate(firstToLapse(row)) },
        { header: common("status"), cell: (row) => <StandardBadge standard={row} /> },
      ]}
    />
  );
}
