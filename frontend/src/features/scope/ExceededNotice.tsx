import { Alert } from "@mantine/core";
import { TriangleAlert } from "lucide-react";
import { useGet } from "@/api";
import { today } from "@/i18n";
import { To } from "@/kit";
import { t } from "./messages";

export function ExceededNotice() {
  const entries = useGet("/scope", { query: { on: today(), limit: 200 } }).data?.items ?? [];
  const exceeded = entries.filter(({ review }) => review.status === "exceeded");
  if (!exceeded.length) return null;
  return (
    <Alert
      color="yellow"
      role="note"
      icon={<TriangleAlert size={18} />}
      title={t("exceededTitle", { count: exceeded.length })}
    >
      {exceeded.map(({ id, review }) => (
        <div key={id}>
          {review.message} <To to={`/scope/${id}`}>{t("see")}</To>
        </div>
      ))}
    </Alert>
  );
}
