import { Page } from "@/kit";
import { CertificateList } from "./CertificateList";
import { t } from "./messages";

export default function CertificatesPage() {
  return (
    <Page title={t("title")}>
      <CertificateList />
    </Page>
  );
}
