import { Button, Checkbox, CloseButton, Fieldset, Group, Stack, TextInput } from "@mantine/core";
import { useState } from "react";
import { common, figure, parseDecimal } from "@/i18n";
import { UncertainFields } from "@/inputs";
import {
  CheckboxField,
  choices,
  DecimalField,
  editable,
  Fields,
  IntegerField,
  SelectField,
  useField,
  hint,
} from "@/kit";
import { optionText, unitOf, ruleName } from "@/vocabulary";
import { t } from "./messages";
import { labelOf, type Setting } from "./settings";

interface Named {
  name: string;
  label: string;
  unit?: string;
}

function ListField({ name, label, unit }: Named) {
  const { value, onChange, ...field } = useField(name, true);
  const [typed, setTyped] = useState<string>(value.map(editable).join("; "));
  return (
    <TextInput
      {...field}
      {...hint(t("listHelp"))}
      withAsterisk={false}
      label={`${label} (${unit})`}
      value={typed}
      onChange={({ target }) => {
        setTyped(target.value);
        // A comma before a space separates too; any other comma is the decimal sign.
        const parts = target.value.split(/;|,?\s+/).filter(Boolean);
        onChange(parts.map((part) => parseDecimal(part) ?? part));
      }}
    />
  );
}

function FixedAir(named: Named) {
  const { value, onChange } = useField(named.name);
  return (
    <>
      <Checkbox
        label={t("fixedAir")}
        checked={!!value}
        onChange={({ target }) => onChange(target.checked ? { value: "" } : null)}
      />
      {value && <UncertainFields {...named} />}
    </>
  );
}

function Steps({ name, label }: Named) {
  const { value, onChange } = useField(name);
  const steps: object[] = value;
  return (
    <Fieldset legend={label} p="sm" pt={4} maw={460}>
      <Stack gap={4} align="flex-start">
        {steps.map((_, index) => (
          <Group key={index} gap="xs" wrap="nowrap" align="flex-end">
            {(["up_to_ml", "resolution_g"] as const).map((column) => (
              <DecimalField
                key={column}
                name={`${name}.${index}.${column}`}
                label={index ? undefined : ruleName(column)}
                aria-label={t("stepCell", { column: ruleName(column), row: index + 1 })}
                unit={unitOf(column)}
                size="xs"
                required
              />
            ))}
            <CloseButton
              aria-label={t("stepCell", { column: common("remove"), row: index + 1 })}
              onClick={() => onChange(steps.toSpliced(index, 1))}
            />
          </Group>
        ))}
        <Button
          variant="subtle"
          size="compact-xs"
          onClick={() => onChange([...steps, { up_to_ml: "", resolution_g: "" }])}
        >
          {t("addStep")}
        </Button>
      </Stack>
    </Fieldset>
  );
}

function SettingField({ setting }: { setting: Setting }) {
  const { path, type, options = [], unit, otherwise } = setting;
  const named = { name: `settings.${path}`, label: labelOf(setting) };
  const required = otherwise === undefined;
  const input = { ...named, required, withAsterisk: false };
  switch (type) {
    case "flag":
      return <CheckboxField {...named} />;
    case "integer":
      return <IntegerField {...input} />;
    case "decimal":
      return <DecimalField {...input} unit={unit} placeholder={otherwise && figure(otherwise)} />;
    case "choice":
      return <SelectField {...input} data={choices(options, optionText)} clearable={!required} />;
    case "list":
      return <ListField {...named} unit={unit} />;
    case "uncertain":
      return required ? (
        <UncertainFields {...named} unit={unit} />
      ) : (
        <FixedAir {...named} unit={unit} />
      );
    case "steps":
      return <Steps {...named} />;
    case "terms":
      return null;
  }
}

/** Short inputs side by side, then the check boxes, then what needs the whole width. */
export function SettingsFields({ settings }: { settings: Setting[] }) {
  const of = (...types: Setting["type"][]) =>
    settings
      .filter(({ type }) => types.includes(type))
      .map((one) => <SettingField key={one.path} setting={one} />);
  const rows = [of("integer", "decimal", "choice", "list"), of("flag")];
  return (
    <>
      {rows.map(
        (fields, index) =>
          fields.length > 0 && (
            <Fields key={index} columns={3}>
              {fields}
            </Fields>
          ),
      )}
      {of("uncertain", "steps")}
    </>
  );
}
