import { common } from "@/i18n";
import { RecordField, type RecordPickerProps } from "@/kit";
import { describeItem } from "@/vocabulary";
import { t } from "./messages";

export const itemPicker = (): RecordPickerProps<"/instruments"> => ({
  label: common("instrument"),
  placeholder: t("search"),
  path: "/instruments",
  labelOf: (item) => `${item.identification} · ${describeItem(item)}`,
  detailOf: (item) => [item.customer.name, item.serial_number].filter(Boolean).join(" · "),
});

export function InstrumentField(props: {
  autoFocus?: boolean;
  onChange?: (id: string | null) => void;
}) {
  return <RecordField {...itemPicker()} {...props} name="instrument_id" required data-autofocus />;
}
