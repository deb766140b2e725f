import { Badge } from "@mantine/core";
import dayjs from "dayjs";
import type { Schema } from "@/api";
import { common, formatDate, today } from "@/i18n";
import { DueBadge, RecordList, Section, To } from "@/kit";
import { t } from "./messages";

const days = 30;

function When(due: Schema<"DueDate">) {
  const { state, days_left: left } = due;
  if (state === "failed" && due.instrument) return <DueBadge due={due} />;
  if (state === "failed") return <Badge color="red">{t("failed")}</Badge>;
  if (left < 0) return <Badge color="red">{t("daysLate", { count: -left })}</Badge>;
  return <Badge color="yellow">{left ? t("daysLeft", { count: left }) : t("today")}</Badge>;
}

function recordOf({ plan, instrument, standard }: Schema<"DueDate">): string {
  if (plan) return `/check-plans/${plan.id}`;
  if (instrument) return `/instruments/${instrument.id}`;
  return standard ? `/standards/${standard.id}` : "/due-dates";
}

export function FallingDue() {
  const due_to = dayjs(today()).add(days, "day").format("YYYY-MM-DD");
  return (
    <Section
      flush
      actions={<To to="/due-dates">{t("seeAll")}</To>}
      title={t("due")}
      description={t("dueHelp", { days })}
    >
      <RecordList
        path="/due-dates"
        params={{ query: { due_to, limit: 8 } }}
        empty={t("noneDue", { days })}
        to={recordOf}
        columns={[
          { header: common("name"), cell: (row) => row.name },
          {
            header: common("customer"),
            cell: (row) => row.customer?.name,
          },
          { header: t("dueOn"), nowrap: true, cell: (row) => formatDate(row.due_on) },
          { header: common("status"), cell: (row) => <When {...row} /> },
        ]}
      />
    </Section>
  );
}
