import { House } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [{ path: "/home", page: () => import("./HomePage"), needs: "read" }],
  nav: [
    { to: "/home", label: () => t("title"), icon: House, group: "work", order: 0, needs: "read" },
  ],
} satisfies Feature;
