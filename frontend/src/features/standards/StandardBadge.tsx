import { Badge } from "@mantine/core";
import { ArchivedBadge } from "@/kit";
import type { Standard } from "@/vocabulary";
import { t } from "./messages";
import { quantitiesOf } from "./quantities";

export function StandardBadge({ standard }: { standard: Standard }) {
  const certified = quantitiesOf(standard).map(({ certificate }) => !!certificate);
  if (standard.archived) return <ArchivedBadge record={standard} />;
  if (!standard.in_service) return <Badge color="red">{t("outOfService")}</Badge>;
  if (!certified.includes(true)) return <Badge color="yellow">{t("uncertified")}</Badge>;
  if (certified.includes(false)) return <Badge color="yellow">{t("partlyCertified")}</Badge>;
  return <Badge color="green">{t("inService")}</Badge>;
}
