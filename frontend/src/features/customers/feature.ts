import { Building2 } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Customers", pt: "Clientes" },
});

export default {
  routes: [
    { path: "/customers", page: () => import("./CustomersPage"), needs: "read" },
    { path: "/customers/:id", page: () => import("./CustomerPage"), needs: "read" },
  ],
  nav: [
    {
      to: "/customers",
      label: () => t("title"),
      icon: Building2,
      group: "records",
      order: 10,
      needs: "read",
    },
  ],
} satisfies Feature;
