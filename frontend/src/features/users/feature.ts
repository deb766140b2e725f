import { UserRound, Users } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [
    { path: "/users", page: () => import("./UsersPage"), needs: "oversee" },
    { path: "/users/:id", page: () => import("./UserPage"), needs: "oversee" },
    { path: "/account", page: () => import("./AccountPage"), needs: "view" },
  ],
  nav: [
    {
      to: "/users",
      label: () => t("users"),
      icon: Users,
      group: "admin",
      order: 10,
      needs: "oversee",
    },
    {
      to: "/account",
      label: () => t("account"),
      icon: UserRound,
      group: "account",
      order: 10,
      needs: "view",
    },
  ],
} satisfies Feature;
