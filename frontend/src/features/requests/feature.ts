import { Inbox } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  nav: { en: "Requests", pt: "Pedidos" },
});

// Staff and customers share these pages: the server gives a customer only its own requests.
export default {
  routes: [
    { path: "/requests", page: () => import("./RequestsPage"), needs: "view" },
    { path: "/requests/:id", page: () => import("./RequestPage"), needs: "view" },
  ],
  nav: [
    {
      to: "/requests",
      label: () => t("nav"),
      icon: Inbox,
      group: "work",
      order: 45,
      needs: "view",
    },
  ],
} satisfies Feature;
