import { House } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Home", pt: "Início" },
});

export default {
  routes: [{ path: "/home", page: () => import("./HomePage"), needs: "read" }],
  nav: [
    { to: "/home", label: () => t("title"), icon: House, group: "work", order: 0, needs: "read" },
  ],
} satisfies Feature;
