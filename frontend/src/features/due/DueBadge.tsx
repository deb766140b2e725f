import { Badge } from "@mantine/core";
import type { Schema } from "@/api";
import { t } from "./messages";

export function DueBadge({ due }: { due: Pick<Schema<"DueDate">, "state" | "days_left"> }) {
  const { state, days_left: left } = due;
  if (state === "ok") return <Badge color="green">{t("ok")}</Badge>;
  if (state === "failed") return <Badge color="red">{t("failed")}</Badge>;
  if (left < 0) return <Badge color="red">{t("daysLate", { count: -left })}</Badge>;
  return <Badge color="yellow">{left ? t("daysLeft", { count: left }) : t("today")}</Badge>;
}
