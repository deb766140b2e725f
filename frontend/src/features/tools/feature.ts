import { Calculator } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [{ path: "/tools", page: () => import("./ToolsPage"), needs: "read" }],
  nav: [
    {
      to: "/tools",
      label: () => t("title"),
      icon: Calculator,
      group: "quality",
      order: 60,
      needs: "read",
    },
  ],
} satisfies Feature;
