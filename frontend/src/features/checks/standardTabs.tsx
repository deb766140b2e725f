import { lazy, Suspense } from "react";
import type { Schema } from "@/api";
import { Loading, type Tab } from "@/kit";
import { t } from "./messages";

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
