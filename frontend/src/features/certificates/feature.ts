import { FileBadge } from "lucide-react";
import type { Feature } from "@/kit";
import { t } from "./messages";

export default {
  routes: [
    { path: "/certificates", page: () => import("./CertificatesPage"), needs: "read" },
    { path: "/certificates/:id", page: () => import("./CertificatePage"), needs: "read" },
  ],
  nav: [
    {
      to: "/certificates",
      label: () => t("title"),
      icon: FileBadge,
      group: "work",
      order: 40,
      needs: "read",
    },
  ],
} satisfies Feature;
