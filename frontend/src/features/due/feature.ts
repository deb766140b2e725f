import { CalendarClock } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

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
