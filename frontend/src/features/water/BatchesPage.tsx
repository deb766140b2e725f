import { useNavigate } from "react-router";
import { can } from "@/api";
import { common, figure } from "@/i18n";
import { ListPage, AddButton, archivedFilter } from "@/kit";
import { CompatibleBadge } from "@/results";
import { field, label } from "@/vocabulary";
import { BatchBadge, openBatchForm, periodOf } from "./batch";
import { t } from "./messages";

export default function BatchesPage() {
  const navigate = useNavigate();
  const pathOf = ({ id }: { id: string }) => `/water-batches/${id}`;
  const add = () => openBatchForm({ onDone: (batch) => void navigate(pathOf(batch)) });
  return (
    <ListPage
      title={t("title")}
      subtitle={t("help")}
      actions={can("register") && <AddButton onClick={add}>{t("add")}</AddButton>}
      path="/water-batches"
      search={common("search")}
      filters={[{ name: "usable_on", label: t("usableOn"), type: "date" }, archivedFilter()]}
      empty={t("empty")}
      to={pathOf}
      columns={[
        { header: label("code"), nowrap: true, cell: (batch) => batch.code },
        { header: label("description"), wide: true, cell: (batch) => batch.description },
        { header: t("period"), nowrap: true, cell: periodOf },
        {
          header: field("conductivity_us_per_cm"),
          figure: true,
          cell: (batch) => figure(batch.conductivity_us_per_cm, "µS/cm"),
        },
        {
          header: field("tanaka"),
          nowrap: true,
          cell: ({ tanaka }) =>
            tanaka && (
              <>
                <CompatibleBadge comparison={tanaka} /> Eₙ = {figure(tanaka.reported.en)}
              </>
            ),
        },
        { header: common("status"), cell: (batch) => <BatchBadge batch={batch} /> },
      ]}
    />
  );
}
