import { common } from "@/i18n";
import { RecordPicker, type Filter } from "@/kit";

export const customerFilter = (): Filter => ({
  name: "customer_id",
  label: common("customer"),
  render: (value, set) => (
    <RecordPicker
      path="/customers"
      w={170}
      aria-label={common("customer")}
      placeholder={common("customer")}
      comboboxProps={{ width: 320, position: "bottom-start" }}
      labelOf={({ name }) => name}
      value={value}
      onChange={(id) => set(id)}
    />
  ),
});
