import { Waypoints } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [{ path: "/impact", page: () => import("./ImpactPage"), needs: "read" }],
  nav: [
    {
      to: "/impact",
      label: () => t("nav"),
      icon: Waypoints,
      group: "quality",
      order: 50,
      needs: "read",
    },
  ],
} satisfies Feature;
