import { lazy, Suspense } from "react";
import type { Schema } from "@/api";
import { catalogue } from "@/i18n";
import { Loading, type Tab } from "@/kit";

const t = catalogue({
  nav: { en: "Impact", pt: "Impacto" },
});

const Impact = lazy(() => import("./Impact"));

export default function standardTabs(standard: Schema<"StandardOut">): (Tab | false)[] {
  const content = (
    <Suspense fallback={<Loading />}>
      <Impact standard={standard} />
    </Suspense>
  );
  return [standard.kind !== "density-meter" && { value: "impact", label: t("nav"), content }];
}
