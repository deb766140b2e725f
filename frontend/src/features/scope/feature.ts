import { BadgeCheck } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [
    { path: "/scope", page: () => import("./ScopePage"), needs: "read" },
    { path: "/scope/:id", page: () => import("./EntryPage"), needs: "read" },
    { path: "/scope/limits/:id", page: () => import("./LimitTablePage"), needs: "read" },
  ],
  nav: [
    {
      to: "/scope",
      label: () => t("title"),
      icon: BadgeCheck,
      group: "quality",
      order: 30,
      needs: "read",
    },
  ],
} satisfies Feature;
