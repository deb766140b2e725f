import { Droplets } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [
    { path: "/water-batches", page: () => import("./BatchesPage"), needs: "read" },
    { path: "/water-batches/:id", page: () => import("./BatchPage"), needs: "read" },
  ],
  nav: [
    {
      to: "/water-batches",
      label: () => t("title"),
      icon: Droplets,
      group: "quality",
      order: 20,
      needs: "read",
    },
  ],
} satisfies Feature;
