import { UserRound, Users } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  users: { en: "Users", pt: "Usuários", ptPT: "Utilizadores" },
  account: { en: "My account", pt: "Minha conta", ptPT: "A minha conta" },
});

export default {
  routes: [
    { path: "/users", page: () => import("./UsersPage"), needs: "oversee" },
    { path: "/users/:id", page: () => import("./UserPage"), needs: "oversee" },
    { path: "/account", page: () => import("./AccountPage"), needs: "view" },
    { path: "/sign-in/reset", page: () => import("./signIn/ResetPage"), needs: "public" },
    { path: "/sign-in/provider", page: () => import("./signIn/ProviderPage"), needs: "public" },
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
