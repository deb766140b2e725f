import { Pipette } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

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
