import { Button, Group } from "@mantine/core";
import { can, useGet, type Schema } from "@/api";
import { formatDate } from "@/i18n";
import { Empty, Loaded, Section, To, AddButton } from "@/kit";
import { openCheckForm } from "./CheckForm";
import ControlChart from "./ControlChart";
import { t } from "./messages";
import { openPlanForm, planPath, type Plan } from "./PlanForm";
import { Doubt, PlanBadge } from "./standing";

function PlanCard({ plan }: { plan: Plan }) {
  return (
    <Section
      title={plan.name}
      description={`${t("next")}: ${formatDate(plan.due_on)} · ${t("every", { count: plan.interval_days })}`}
      actions={
        <Group gap="sm" fz="sm">
          <PlanBadge plan={plan} />
          <To to={planPath(plan)}>{t("made")}</To>
          {can("register") && (
            <Button variant="light" size="compact-sm" onClick={() => openCheckForm(plan)}>
              {t("record")}
            </Button>
          )}
        </Group>
      }
    >
      <Doubt plan={plan} />
      <ControlChart plan={plan} />
    </Section>
  );
}

export default function StandardChecks({ standard }: { standard: Schema<"StandardOut"> }) {
  const plans = useGet("/check-plans", { query: { standard_id: standard.id } });
  const add = can("register") && !standard.archived && (
    <AddButton variant="default" onClick={() => openPlanForm({ standard })}>
      {t("newPlan")}
    </AddButton>
  );
  return (
    <Loaded query={plans}>
      {({ items }) =>
        items.length ? (
          <>
            {items.map((plan) => (
              <PlanCard key={plan.id} plan={plan} />
            ))}
            <Group>{add}</Group>
          </>
        ) : (
          <Section>
            <Empty action={add}>{t("noPlans")}</Empty>
          </Section>
        )
      }
    </Loaded>
  );
}
