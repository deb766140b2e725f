import { Pipette } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Instruments", pt: "Instrumentos" },
});

export default {
  routes: [
    { path: "/instruments", page: () => import("./InstrumentsPage"), needs: "read" },
    { path: "/instruments/:id", page: () => import("./InstrumentPage"), needs: "read" },
  ],
  nav: [
    {
      to: "/instruments",
      label: () => t("title"),
      icon: Pipette,
      group: "records",
      order: 20,
      needs: "read",
    },
  ],
} satisfies Feature;
