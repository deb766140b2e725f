import { Building2 } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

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
