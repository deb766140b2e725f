import { FileBadge } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  title: { en: "Certificates", pt: "Certificados" },
});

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
