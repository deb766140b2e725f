import { Badge } from "@mantine/core";
import { ArchivedBadge } from "@/kit";
import type { Standard } from "@/vocabulary";
import { t } from "./messages";

export function StandardBadge({ standard }: { standard: Standard }) {
  if (standard.archived) return <ArchivedBadge record={standard} />;
  if (!standard.in_service) return <Badge color="red">{t("outOfService")}</Badge>;
  if (!standard.certificate) return <Badge color="yellow">{t("uncertified")}</Badge>;
  return <Badge color="green">{t("inService")}</Badge>;
}
