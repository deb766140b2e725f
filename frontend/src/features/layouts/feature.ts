import { Sheet } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Sheet layouts", pt: "Modelos de planilha", ptPT: "Modelos de folha" },
});

export default {
  routes: [{ path: "/sheet-layouts", page: () => import("./LayoutsPage"), needs: "read" }],
  nav: [
    {
      to: "/sheet-layouts",
      label: () => t("title"),
      icon: Sheet,
      group: "account",
      order: 15,
      needs: "read",
    },
  ],
} satisfies Feature;
