import { FileCheck, FlaskConical, Hourglass } from "lucide-react";
import { can } from "@/api";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";

const t = catalogue({
  instruments: { en: "Instruments", pt: "Instrumentos" },
  certificates: { en: "Certificates", pt: "Certificados" },
  work: { en: "In the laboratory", pt: "No laboratório" },
});

const forCustomers = { group: "work", needs: "view", when: () => !can("read") } as const;

// What an account with the customer's role sees, with its requests and its own account.
export default {
  routes: [
    { path: "/my/instruments", page: () => import("./InstrumentsPage"), needs: "view" },
    { path: "/my/instruments/:id", page: () => import("./InstrumentPage"), needs: "view" },
    { path: "/my/work", page: () => import("./WorkPage"), needs: "view" },
    { path: "/my/certificates", page: () => import("./CertificatesPage"), needs: "view" },
  ],
  nav: [
    {
      ...forCustomers,
      to: "/my/instruments",
      label: () => t("instruments"),
      icon: FlaskConical,
      order: 1,
    },
    {
      ...forCustomers,
      to: "/my/certificates",
      label: () => t("certificates"),
      icon: FileCheck,
      order: 2,
    },
    { ...forCustomers, to: "/my/work", label: () => t("work"), icon: Hourglass, order: 3 },
  ],
} satisfies Feature;
