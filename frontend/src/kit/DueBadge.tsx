import { Badge } from "@mantine/core";
import type { Schema } from "@/api";
import { catalogue } from "@/i18n";

const t = catalogue({
  ok: { en: "Up to date", pt: "Em dia" },
  failed: { en: "Failed", pt: "Reprovada" },
  nonconforming: { en: "Does not conform", pt: "Não conforme" },
  notCalibrated: { en: "Not calibrated", pt: "Não calibrado" },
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

type Due = Schema<"DueDate">;

export function DueBadge({ due }: { due: Pick<Due, "state" | "days_left"> & Partial<Due> }) {
  const { state, days_left: left } = due;
  if (due.not_calibrated_reason) return <Badge color="orange">{t("notCalibrated")}</Badge>;
  if (state === "failed" && due.verdict) return <Badge color="red">{t("nonconforming")}</Badge>;
  if (state === "ok") return <Badge color="green">{t("ok")}</Badge>;
  if (state === "failed") return <Badge color="red">{t("failed")}</Badge>;
  if (left < 0) return <Badge color="red">{t("daysLate", { count: -left })}</Badge>;
  return <Badge color="yellow">{left ? t("daysLeft", { count: left }) : t("today")}</Badge>;
}
