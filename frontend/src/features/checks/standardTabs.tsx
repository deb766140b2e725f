import { lazy, Suspense } from "react";
import type { Schema } from "@/api";
import { catalogue } from "@/i18n";
import { Loading, type Tab } from "@/kit";

const t = catalogue({
  title: { en: "Checks", pt: "Checagens", ptPT: "Verificações" },
});

const StandardChecks = lazy(() => import("./StandardChecks"));

export default function standardTabs(standard: Schema<"StandardOut">): (Tab | false)[] {
  const content = (
    <Suspense fallback={<Loading />}>
      <StandardChecks standard={standard} />
    </Suspense>
  );
  const checked = standard.kind === "balance" || standard.kind === "thermometer";
  return [checked && { value: "checks", label: t("title"), content }];
}
