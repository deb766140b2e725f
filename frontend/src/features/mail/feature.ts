import { Mail } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "E-mail", pt: "E-mail" },
});

export default {
  routes: [{ path: "/mail", page: () => import("./MailPage"), needs: "oversee" }],
  nav: [
    {
      to: "/mail",
      label: () => t("title"),
      icon: Mail,
      group: "admin",
      order: 40,
      needs: "oversee",
    },
  ],
} satisfies Feature;
