import { Stamp } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  approvals: { en: "Approvals", pt: "Aprovações" },
});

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
