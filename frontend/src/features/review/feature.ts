import { Stamp } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [{ path: "/approvals", page: () => import("./ApprovalsPage"), needs: "approve" }],
  nav: [
    {
      to: "/approvals",
      label: () => t("approvals"),
      icon: Stamp,
      group: "work",
      order: 20,
      needs: "approve",
    },
  ],
} satisfies Feature;
