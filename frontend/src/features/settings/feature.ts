import { Settings } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Settings", pt: "Configurações", ptPT: "Definições" },
});

export default {
  routes: [{ path: "/settings", page: () => import("./SettingsPage"), needs: "read" }],
  nav: [
    {
      to: "/settings",
      label: () => t("title"),
      icon: Settings,
      group: "admin",
      order: 90,
      needs: "read",
    },
  ],
} satisfies Feature;
