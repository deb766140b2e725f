import { Alert } from "@mantine/core";
import { api, call, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  choices,
  DecimalField,
  Fields,
  Form,
  IntegerField,
  MultiSelectField,
  Note,
  openDialog,
  RecordField,
  SelectField,
  TextField,
  useApiForm,
} from "@/kit";
import { label, materialName, named, purposeName } from "@/vocabulary";
import { MATERIALS, type Instrument } from "./InstrumentForm";
import { t } from "./messages";

const TEXTS = ["description", "manufacturer", "model", "accuracy_class", "limits_source"] as const;
// prettier-ignore
const IN_OWN_UNIT = [
  "range_max", "range_min", "division", "meniscus_half_width", "error_limit", "random_error_limit",
] as const;
const IN_MM = ["neck_diameter_mm", "line_thickness_mm"] as const;
// prettier-ignore
const NAMES = [
  ...TEXTS, "material", "use", ...IN_OWN_UNIT, ...IN_MM, "interval_months", "customer_id", "archived",
] as const;
type Name = (typeof NAMES)[number];

const among = (names: readonly string[], name: string) => names.includes(name);

function Input({ name, unit }: { name: Name; unit?: string }) {
  const bound = { ...named(name), placeholder: t("blankClears") };
  if (among(TEXTS, name)) return <TextField {...bound} />;
  if (name === "interval_months") return <IntegerField {...bound} />;
  if (name === "customer_id")
    return <RecordField {...named(name)} path="/customers" labelOf={(one) => one.name} required />;
  const options = {
    material: choices(MATERIALS, materialName),
    use: choices(["contain", "deliver"], purposeName),
    archived: choices(["yes", "no"], common),
  }[name as string];
  if (options) return <SelectField {...named(name)} data={options} required />;
  return <DecimalField {...bound} unit={among(IN_MM, name) ? "mm" : unit} />;
}

interface Props {
  instruments: Instrument[];
  onDone: () => void;
}

function BulkEdit({ instruments, onDone, close }: Props & { close: () => void }) {
  const count = instruments.length;
  const units = [...new Set(instruments.map(({ unit }) => unit ?? "—"))];
  const shared = (name: Name) => {
    const [first, ...others] = new Set(instruments.map((one) => one[name]));
    return others.length || name === "archived" ? "" : (first ?? "");
  };
  const form = useApiForm({
    initial: {
      changes: [] as Name[],
      ...(Object.fromEntries(NAMES.map((name) => [name, shared(name)])) as Record<Name, unknown>),
    },
    fieldOf: (path) => path.replace(/^changes\./, ""),
    submit: (values) => {
      const given = values.changes.map((name) => [
        name,
        name === "archived" ? values[name] === "yes" : values[name],
      ]);
      const changes = Object.fromEntries(given) as Schema<"InstrumentPatch">;
      const seen = instruments.map(({ id, version }) => ({ id, version }));
      return call(api.POST("/instruments/bulk-edit", { body: { instruments: seen, changes } }));
    },
    success: t("bulkSaved", { count }),
    onDone: () => {
      close();
      onDone();
    },
  });
  const offered = NAMES.filter((name) => units.length === 1 || !among(IN_OWN_UNIT, name));
  return (
    <Form form={form} onCancel={close} submitLabel={t("bulkSave", { count })}>
      <Note>
        {instruments
          .slice(0, 30)
          .map((one) => one.identification)
          .join(", ") + (count > 30 ? "…" : "")}
      </Note>
      {units.length > 1 && (
        <Alert color="blue">{t("mixedUnits", { units: units.join(", ") })}</Alert>
      )}
      <MultiSelectField
        name="changes"
        label={t("whichFields")}
        data={choices(offered, label)}
        searchable
        withAsterisk
      />
      <Fields>
        {form.values.changes.map((name) => (
          <Input key={name} name={name} unit={units[0]} />
        ))}
      </Fields>
    </Form>
  );
}

export const openBulkEdit = (props: Props) =>
  openDialog(t("bulkEdit", { count: props.instruments.length }), (close) => (
    <BulkEdit {...props} close={close} />
  ));
