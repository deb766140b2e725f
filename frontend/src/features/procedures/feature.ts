import { BookText } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Procedures", pt: "Procedimentos" },
});

export default {
  routes: [
    { path: "/procedures", page: () => import("./ProceduresPage"), needs: "read" },
    { path: "/procedures/new", page: () => import("./NewProcedurePage"), needs: "manage" },
    { path: "/procedures/:id", page: () => import("./ProcedurePage"), needs: "read" },
    { path: "/procedures/:id/revise", page: () => import("./RevisePage"), needs: "manage" },
  ],
  nav: [
    {
      to: "/procedures",
      label: () => t("title"),
      icon: BookText,
      group: "records",
      order: 40,
      needs: "read",
    },
  ],
} satisfies Feature;
