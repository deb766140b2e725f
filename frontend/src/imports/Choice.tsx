import { NativeSelect, TextInput } from "@mantine/core";
import { DateInput, DecimalInput, RecordPicker } from "@/kit";
import { kindName, LISTED_MATERIALS, materialName, servedNames } from "@/vocabulary";
import { t } from "./messages";

/** Those whose fields are the same in every file, so that a layout can be saved for them. */
export type SavedKind = "readings" | "customers" | "instruments" | "certificate-points" | "air";
export type ImportKind = SavedKind | "rows";

const UNITS: Partial<Record<ImportKind, string[]>> = {
  instruments: ["µL", "mL", "L"],
  rows: "mg g kg µL mL L µm mm °C Pa hPa kPa MPa bar psi g/mL kg/m³".split(" "),
};

const named = <Value extends string>(values: readonly Value[], label: (value: Value) => string) =>
  values.map((value) => ({ value, label: label(value) }));

const OPTIONS = {
  decimal: () => named(["comma", "point"], t),
  mass_unit: () => ["g", "mg", "kg"],
  blank_temperatures: () => named(["leave", "repeat"], t),
  points_are: () => named(["error", "correction"], t),
  tax_id_kind: () => named(["cnpj", "cpf", "nif"], (kind) => kind.toUpperCase()),
  kind: () => named(servedNames("kinds"), kindName),
  material: () => named(LISTED_MATERIALS, materialName),
  piston_material: () => named(LISTED_MATERIALS, materialName),
  unit: (kind: ImportKind) => UNITS[kind] ?? ["g", "mg", "kg", "hPa", "kPa", "Pa", "g/mL", "kg/m³"],
  date_order: () => named(["day-first", "month-first"], t),
  temperature_unit: () => ["°C", "°F", "K"],
  pressure_unit: () => ["hPa", "kPa", "Pa", "bar", "mmHg", "inHg", "psi"],
  encoding: () => [
    { value: "windows-1252", label: "Windows-1252" },
    { value: "cp850", label: "MS-DOS (850)" },
    { value: "mac-roman", label: "Macintosh" },
    { value: "utf-8", label: "UTF-8" },
  ],
};
const TYPED = ["customer_id", "k", "issuer", "number", "calibrated_on", "valid_until"] as const;

export type ChoiceName = keyof typeof OPTIONS | (typeof TYPED)[number];

/** Whether a refusal's `field` is a choice that the dialog can offer. */
export const isChoice = (field: string | null): field is ChoiceName =>
  field !== null && (Object.hasOwn(OPTIONS, field) || TYPED.some((name) => name === field));

interface Props {
  kind: ImportKind;
  name: ChoiceName;
  value: string | undefined;
  onChange: (value: string) => void;
}

/** One query parameter of an import. None has a default: the file did not settle it. */
export function Choice({ kind, name, value = "", onChange }: Props) {
  const shared = { label: t(name), value, miw: 200 };
  switch (name) {
    case "customer_id":
      return (
        <RecordPicker
          {...shared}
          path="/customers"
          labelOf={(customer) => customer.name}
          detailOf={(customer) => customer.tax_id}
          onChange={(id) => onChange(id ?? "")}
        />
      );
    case "k":
      return <DecimalInput {...shared} onChange={onChange} />;
    case "calibrated_on":
    case "valid_until":
      return <DateInput {...shared} onChange={(day) => onChange(day ?? "")} />;
    case "issuer":
    case "number":
      return <TextInput {...shared} onChange={({ target }) => onChange(target.value)} />;
    default:
      return (
        <NativeSelect
          {...shared}
          data={[{ value: "", label: t("choose") }, ...OPTIONS[name](kind)]}
          onChange={({ target }) => onChange(target.value)}
        />
      );
  }
}
