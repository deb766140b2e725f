import { CalendarClock } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Due dates", pt: "Vencimentos", ptPT: "Prazos" },
});

export default {
  routes: [{ path: "/due-dates", page: () => import("./DuePage"), needs: "read" }],
  nav: [
    {
      to: "/due-dates",
      label: () => t("title"),
      icon: CalendarClock,
      group: "work",
      order: 50,
      needs: "read",
    },
  ],
} satisfies Feature;
