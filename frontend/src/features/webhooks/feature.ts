import { Webhook } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Webhooks", pt: "Webhooks" },
});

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
