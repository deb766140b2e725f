import { Button, Fieldset, Group, Stack, Text } from "@mantine/core";
import { api, asSeen, call, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  CheckboxField,
  choices,
  DecimalField,
  Fields,
  Form,
  IntegerField,
  openDialog,
  SelectField,
  TextField,
  useApiForm,
  useField,
  hint,
  valuesOf,
  type FormProps,
} from "@/kit";
import {
  label,
  named,
  scientific,
  servedNames,
  standardKindName,
  type Standard,
} from "@/vocabulary";
import { traitsOf } from "./kinds";
import { t } from "./messages";
import {
  AlsoMeasures,
  couldJoin,
  EachQuantity,
  furtherBody,
  furtherKinds,
  furtherPath,
  furtherValues,
  IndicatorFigures,
} from "./QuantityFields";

const ORDERS = ["₁", "₂", "₃", "₄", "₅", "₆"];
const UNITS = ["°C⁻¹", "°C⁻²", "°C⁻³", "°C⁻⁴", "°C⁻⁵", "°C⁻⁶"];

export const termName = (index: number) => `A${ORDERS[index]}`;
export const termUnit = (index: number) => UNITS[index];

/** A sinker's expansion: a polynomial in the temperature. */
function Polynomial() {
  const { value, onChange, error } = useField("expansion");
  const terms: string[] = value;
  return (
    <Fieldset legend={label("expansion")} p="sm" pt={4}>
      <Stack gap="xs">
        <Fields columns={3}>
          {terms.map((_, index) => (
            <DecimalField
              key={index}
              name={`expansion.${index}`}
              label={termName(index)}
              unit={termUnit(index)}
              required={!index || terms.slice(index).some(Boolean)}
            />
          ))}
        </Fields>
        <Group gap="xs">
          <Text size="xs" c={error ? "red" : "dimmed"} flex={1}>
            {error ?? t("polynomial")}
          </Text>
          {terms.length < ORDERS.length && (
            <Button variant="subtle" size="compact-xs" onClick={() => onChange([...terms, ""])}>
              {t("addTerm")}
            </Button>
          )}
        </Group>
      </Stack>
    </Fieldset>
  );
}

function StandardForm({
  standard,
  onDone,
  ...buttons
}: FormProps<Standard> & { standard?: Standard }) {
  const form = useApiForm({
    initial: {
      // prettier-ignore
      ...valuesOf<Schema<"StandardIn">>([
        "kind", "identification", "name", "manufacturer", "model", "serial_number", "resolution",
        "drift", "range_min", "range_max", "beyond_points", "multichannel", "interval_months",
      ], standard, { multichannel: false }),
      expansion: standard?.expansion.length ? standard.expansion.map(scientific) : [""],
      further: furtherValues(standard),
    },
    fieldOf: (path): string =>
      path === "expansion" && kind === "pycnometer"
        ? "expansion.0"
        : furtherPath(path, kind, form.getValues().further),
    submit: ({ kind, further, ...values }) => {
      const { certified } = traitsOf(kind);
      const body = {
        ...values,
        ...(certified && !standard && { resolution: null, range_min: null, range_max: null }),
        quantities: furtherBody(kind, further, standard),
        multichannel: kind === "balance" && values.multichannel,
        expansion: certified?.includes("volume_ml") ? values.expansion.filter(Boolean) : [],
      };
      return standard
        ? call(api.PATCH("/standards/{id}", { ...asSeen(standard), body }))
        : call(api.POST("/standards", { body: { ...body, kind } }));
    },
    success: common("saved"),
    onDone,
  });
  form.watch("kind", () => form.setFieldValue("expansion", [""]));
  const kind: Standard["kind"] | null = form.values.kind;
  const traits = kind ? traitsOf(kind) : undefined;
  const kinds = kind ? [kind, ...furtherKinds(kind, form.values.further)] : [];
  const months = Math.min(...kinds.map((one) => traitsOf(one).months));
  return (
    <Form form={form} {...buttons}>
      <Fields columns={3}>
        <SelectField
          {...named("kind")}
          data={choices(servedNames("standard_kinds"), standardKindName)}
          readOnly={!!standard}
          variant={standard && "filled"}
          required
        />
        <TextField {...named("identification")} required />
        <TextField {...named("name")} required />
        <TextField {...named("manufacturer")} />
        <TextField {...named("model")} />
        <TextField {...named("serial_number")} />
        {kind && !traits?.certified && kinds.length === 1 && <IndicatorFigures kind={kind} />}
        {kind === "pycnometer" && (
          <DecimalField name="expansion.0" label={label("expansion")} unit={termUnit(0)} required />
        )}
        {traits?.certified && (
          <DecimalField {...named("drift")} {...hint(t("driftHelp"))} unit={traits.unit} />
        )}
        {traits && <IntegerField {...named("interval_months")} placeholder={`${months}`} />}
      </Fields>
      <AlsoMeasures kinds={couldJoin(kind)} />
      {kinds.length > 1 && <EachQuantity kinds={kinds} />}
      {kind === "balance" && <CheckboxField {...named("multichannel")} />}
      {kind === "sinker" && <Polynomial />}
    </Form>
  );
}

export function openStandard(standard?: Standard, onDone?: (saved: Standard) => void): void {
  openDialog(
    t(standard ? "edit" : "add"),
    (close) => (
      <StandardForm
        standard={standard}
        onCancel={close}
        onDone={(saved) => {
          close();
          onDone?.(saved);
        }}
      />
    ),
    780,
  );
}
