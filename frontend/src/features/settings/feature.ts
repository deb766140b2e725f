import { Settings } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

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
