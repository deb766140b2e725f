import { BookOpenText } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [{ path: "/api-docs", page: () => import("./ReferencePage"), needs: "public" }],
  nav: [
    {
      to: "/api-docs",
      label: () => t("title"),
      icon: BookOpenText,
      group: "account",
      order: 20,
      needs: "view",
    },
  ],
} satisfies Feature;
