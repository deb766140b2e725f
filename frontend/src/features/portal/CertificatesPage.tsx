import { Page } from "@/kit";
import { Certificates } from "./Certificates";
import { t } from "./messages";

export default function CertificatesPage() {
  return (
    <Page title={t("certificates")}>
      <Certificates />
    </Page>
  );
}
