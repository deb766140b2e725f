import { Webhook } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [
    { path: "/webhooks", page: () => import("./WebhooksPage"), needs: "oversee" },
    { path: "/webhooks/:id", page: () => import("./WebhookPage"), needs: "oversee" },
  ],
  nav: [
    {
      to: "/webhooks",
      label: () => t("title"),
      icon: Webhook,
      group: "admin",
      order: 50,
      needs: "oversee",
    },
  ],
} satisfies Feature;
