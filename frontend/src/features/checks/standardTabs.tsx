import { lazy, Suspense } from "react";
import type { Schema } from "@/api";
import { catalogue } from "@/i18n";
import { Loading, type Tab } from "@/kit";

const t = catalogue({
  title: { en: "Checks", pt: "Checagens", ptPT: "Verificações" },
});

const StandardChecks = lazy(() => import("./StandardChecks"));

export default function standardTabs(standard: Schema<"StandardOut">): (Tab | false)[] {
  // Of a standard with several quantities, only the thermometer has checks.
  const checked = [standard, ...standard.quantities].some(({ kind }) =>
    ["balance", "thermometer"].includes(kind),
  );
  const content = (
    <Suspense fallback={<Loading />}>
      <StandardChecks standard={standard} />
    </Suspense>
  );
  return [checked && { value: "checks", label: t("title"), content }];
}
