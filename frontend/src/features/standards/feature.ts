import { Weight } from "lucide-react";
import type { Feature } from "@/app/feature";
import { t } from "./messages";

export default {
  routes: [
    { path: "/standards", page: () => import("./StandardsPage"), needs: "read" },
    { path: "/standards/:id", page: () => import("./StandardPage"), needs: "read" },
    {
      path: "/standards/:id/certificates/new",
      page: () => import("./NewCertificatePage"),
      needs: "register",
    },
  ],
  nav: [
    {
      to: "/standards",
      label: () => t("title"),
      icon: Weight,
      group: "records",
      order: 30,
      needs: "read",
    },
  ],
} satisfies Feature;
