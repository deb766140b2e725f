import { BookOpenText } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "API reference", pt: "Referência da API" },
});

export default {
  routes: [{ path: "/api-docs", page: () => import("./ReferencePage"), needs: "public" }],
  nav: [
    {
      to: "/api-docs",
      label: () => t("title"),
      icon: BookOpenText,
      group: "account",
      order: 20,
      needs: "view",
    },
  ],
} satisfies Feature;
