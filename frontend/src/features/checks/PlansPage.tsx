import { Button } from "@mantine/core";
import { useNavigate } from "react-router";
import { can } from "@/api";
import { common, formatDate } from "@/i18n";
import { choices, ListPage, AddButton, archivedFilter } from "@/kit";
import { checkKindName, label } from "@/vocabulary";
import { openCheckForm } from "./CheckForm";
import { t } from "./messages";
import { KINDS, openPlanForm, planPath } from "./PlanForm";
import { PlanBadge } from "./standing";

export default function PlansPage() {
  const navigate = useNavigate();
  const add = () => openPlanForm({ onDone: (plan) => void navigate(planPath(plan)) });
  return (
    <ListPage
      title={t("heading")}
      subtitle={t("help")}
      actions={can("register") && <AddButton onClick={add}>{t("newPlan")}</AddButton>}
      path="/check-plans"
      search={common("search")}
      filters={[
        { name: "kind", label: t("what"), options: choices(KINDS, checkKindName) },
        archivedFilter(),
      ]}
      empty={t("noPlans")}
      to={planPath}
      columns={[
        { header: t("plan"), cell: (plan) => plan.name },
        {
          header: label("standard_id"),
          nowrap: true,
          cell: (plan) => plan.standard?.identification,
        },
        {
          header: t("interval"),
          wide: true,
          cell: (plan) => t("every", { count: plan.interval_days }),
        },
        { header: t("last"), cell: (plan) => formatDate(plan.last_check?.checked_on) },
        { header: t("next"), cell: (plan) => formatDate(plan.due_on) },
        { header: common("status"), cell: (plan) => <PlanBadge plan={plan} /> },
        can("register") && {
          cell: (plan) =>
            !plan.archived && (
              <Button
                variant="light"
                size="compact-sm"
                aria-label={t("recordOf", { name: plan.name })}
                onClick={() => openCheckForm(plan)}
              >
                {t("recordShort")}
              </Button>
            ),
        },
      ]}
    />
  );
}
