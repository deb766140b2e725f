import { lazy, Suspense } from "react";
import type { Schema } from "@/api";
import { Loading, type Tab } from "@/kit";
import { t } from "./messages";

const Impact = lazy(() => import("./Impact"));

export default function standardTabs(standard: Schema<"StandardOut">): (Tab | false)[] {
  const content = (
    <Suspense fallback={<Loading />}>
      <Impact standard={standard} />
    </Suspense>
  );
  return [standard.kind !== "density-meter" && { value: "impact", label: t("nav"), content }];
}
