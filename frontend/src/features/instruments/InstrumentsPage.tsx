import { Page, useUrlState } from "@/kit";
import { InstrumentList, NewInstruments } from "./InstrumentList";
import { t } from "./messages";

export default function InstrumentsPage() {
  const [customerId] = useUrlState("customer_id");
  return (
    <Page title={t("title")} actions={<NewInstruments customerId={customerId || undefined} />}>
      <InstrumentList />
    </Page>
  );
}
