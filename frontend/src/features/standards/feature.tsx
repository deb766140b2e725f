import { Weight } from "lucide-react";
import { catalogue } from "@/i18n";
import type { Feature } from "@/kit";
import type { StandardTabs } from "./StandardPage";

const t = catalogue({
  title: { en: "Standards", pt: "Padrões" },
});

/** `added` gives the tabs that other features add to a standard's page. */
export default function standards(added: StandardTabs[]): Feature {
  const standardPage = async () => {
    const { StandardPage } = await import("./StandardPage");
    return { default: () => <StandardPage added={added} /> };
  };
  return {
    routes: [
      { path: "/standards", page: () => import("./StandardsPage"), needs: "read" },
      { path: "/standards/:id", page: standardPage, needs: "read" },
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
  };
}
