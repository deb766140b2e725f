import { Package } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Work orders", pt: "Ordens de serviço" },
});

// Staff and customers share these pages: the server gives a customer only its own orders.
export default {
  routes: [
    { path: "/work-orders", page: () => import("./OrdersPage"), needs: "view" },
    { path: "/work-orders/new", page: () => import("./ReceivePage"), needs: "register" },
    { path: "/work-orders/:id", page: () => import("./OrderPage"), needs: "view" },
    { path: "/t/:id", page: () => import("./TagPage"), needs: "view" },
  ],
  nav: [
    {
      to: "/work-orders",
      label: () => t("title"),
      icon: Package,
      group: "work",
      order: 5,
      needs: "view",
    },
  ],
} satisfies Feature;
