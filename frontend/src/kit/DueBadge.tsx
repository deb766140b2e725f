import { Badge } from "@mantine/core";
import type { Schema } from "@/api";
import { catalogue } from "@/i18n";

const t = catalogue({
  ok: { en: "Up to date", pt: "Em dia" },
  failed: { en: "Failed", pt: "Reprovada" },
  today: { en: "Due today", pt: "Vence hoje" },
  daysLeft: {
    en: "In {count} day|In {count} days",
    pt: "Em {count} dia|Em {count} dias",
  },
  daysLate: {
    en: "{count} day overdue|{count} days overdue",
    pt: "{count} dia de atraso|{count} dias de atraso",
  },
});

export function DueBadge({ due }: { due: Pick<Schema<"DueDate">, "state" | "days_left"> }) {
  const { state, days_left: left } = due;
  if (state === "ok") return <Badge color="green">{t("ok")}</Badge>;
  if (state === "failed") return <Badge color="red">{t("failed")}</Badge>;
  if (left < 0) return <Badge color="red">{t("daysLate", { count: -left })}</Badge>;
  return <Badge color="yellow">{left ? t("daysLeft", { count: left }) : t("today")}</Badge>;
}
