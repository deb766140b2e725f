import { Mail } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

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
