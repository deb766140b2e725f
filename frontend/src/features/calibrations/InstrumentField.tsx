import { common } from "@/i18n";
import { RecordField } from "@/kit";
import { t } from "./messages";
import { describeItem } from "./summary";

export function InstrumentField(props: {
  autoFocus?: boolean;
  onChange?: (id: string | null) => void;
}) {
  return (
    <RecordField
      {...props}
      data-autofocus
      name="instrument_id"
      label={common("instrument")}
      placeholder={t("search")}
      required
      path="/instruments"
      labelOf={(item) => `${item.identification} · ${describeItem(item)}`}
      detailOf={(item) => [item.customer.name, item.serial_number].filter(Boolean).join(" · ")}
    />
  );
}
