import { ScrollText } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [{ path: "/audit", page: () => import("./AuditPage"), needs: "audit" }],
  nav: [
    {
      to: "/audit",
      label: () => t("title"),
      icon: ScrollText,
      group: "admin",
      order: 30,
      needs: "audit",
    },
  ],
} satisfies Feature;
