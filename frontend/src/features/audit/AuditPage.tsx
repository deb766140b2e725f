import { language } from "@/i18n";
import { choices, Page } from "@/kit";
import { Trail } from "./History";
import { t } from "./messages";
import { TYPES, typeName } from "./words";

export default function AuditPage() {
  const types = choices(TYPES, typeName).toSorted((a, b) =>
    a.label.localeCompare(b.label, language()),
  );
  return (
    <Page title={t("title")} subtitle={t("subtitle")}>
      <Trail
        filters={[
          { name: "record_type", label: t("type"), options: types },
          { name: "since", label: t("since"), type: "date" },
          { name: "until", label: t("until"), type: "date" },
        ]}
      />
    </Page>
  );
}
