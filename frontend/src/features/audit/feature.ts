import { ScrollText } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Audit trail", pt: "Trilha de auditoria", ptPT: "Registo de auditoria" },
});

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
