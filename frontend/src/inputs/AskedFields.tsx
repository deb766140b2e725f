/** Inputs for the fields that a method declares. */

import { Checkbox, MultiSelect, NumberInput, Select, TextInput } from "@mantine/core";
import { useState, type ReactNode } from "react";
import type { Schema } from "@/api";
import { catalogue, common, figure, MISSING, parseDecimal } from "@/i18n";
import { DecimalInput, editable, Fields, useField } from "@/kit";
import { UncertainFields, uncertainText } from "./UncertainFields";

export type Asked = Schema<"AskedOut">;
export type Answers = Record<string, unknown>;

const t = catalogue({
  list: { en: "Separate the values with semicolons", pt: "Separe os valores com ponto e vírgula" },
});

/** An answer in words. */
export function answerText({ type, unit, options }: Asked, value: unknown): string {
  if (value == null) return MISSING;
  // A piece that is no longer on offer is stored as `role:name`.
  const option = (name: string) =>
    options.find((one) => one.name === name)?.label ?? name.replace(/^\w+:/, "");
  switch (type) {
    case "flag":
      return common(value ? "yes" : "no");
    case "choice":
      return option(value as string);
    case "pieces":
      return (value as string[]).map(option).join(" + ");
    case "list":
      return (value as string[]).map((one) => figure(one, unit)).join("; ");
    case "uncertain":
      return uncertainText(value as Schema<"Uncertain-Input">, unit ?? undefined);
    case "text":
      return value as string;
    default:
      return figure(`${value}`, unit);
  }
}

interface InputProps {
  field: Asked;
  value: unknown;
  onChange: (value: unknown) => void;
  onBlur?: () => void;
  error?: ReactNode;
  size?: "xs";
  "data-field"?: string;
}

export function ListInput(props: Omit<InputProps, "field"> & { label: string }) {
  const { value, onChange, ...rest } = props;
  const [typed, setTyped] = useState(((value ?? []) as string[]).map(editable).join("; "));
  return (
    <TextInput
      placeholder={t("list")}
      {...rest}
      value={typed}
      onChange={({ target }) => {
        setTyped(target.value);
        // A comma before a space separates too; any other comma is the decimal sign.
        const parts = target.value.split(/;|,?\s+/).filter(Boolean);
        onChange(parts.length ? parts.map((part) => parseDecimal(part) ?? part) : null);
      }}
    />
  );
}

/** Any type but `uncertain`, which needs a form. A blank is null. */
export function AskedInput({ field, value, onChange, ...rest }: InputProps) {
  const { label, help, unit, required } = field;
  const props = { ...rest, label, description: help, withAsterisk: required };
  const data = field.options.map((one) => ({ value: one.name, label: one.label }));
  const choice = { ...props, clearable: !required, allowDeselect: false };
  const clearButtonProps = { "aria-label": common("clear") };
  switch (field.type) {
    case "flag":
      // With no default, it must be answered: an empty box would pass for "no".
      return field.default == null ? (
        <Select
          {...choice}
          clearButtonProps={clearButtonProps}
          data={(["yes", "no"] as const).map((one) => ({ value: one, label: common(one) }))}
          value={value == null ? null : value ? "yes" : "no"}
          onChange={(one) => onChange(one && one === "yes")}
        />
      ) : (
        <Checkbox
          {...rest}
          label={label}
          description={help}
          checked={!!(value ?? field.default)}
          onChange={({ target }) => onChange(target.checked)}
        />
      );
    case "choice":
      return (
        <Select
          {...choice}
          clearButtonProps={clearButtonProps}
          data={data}
          value={(value ?? null) as string | null}
          onChange={(one) => onChange(one)}
        />
      );
    case "pieces":
      return (
        <MultiSelect
          {...props}
          searchable
          data={data}
          value={(value ?? []) as string[]}
          onChange={(some) => onChange(some.length ? some : null)}
        />
      );
    case "list":
      return (
        <ListInput
          {...props}
          label={unit ? `${label} (${unit})` : label}
          {...{ value, onChange }}
        />
      );
    case "integer":
      return (
        <NumberInput
          {...props}
          allowDecimal={false}
          allowNegative={false}
          hideControls
          value={(value ?? "") as number}
          onChange={(number) => onChange(number === "" ? null : Number(number))}
        />
      );
    case "text":
      return (
        <TextInput
          {...props}
          maxLength={300}
          value={(value ?? "") as string}
          onChange={({ target }) => onChange(target.value || null)}
        />
      );
    default:
      return (
        <DecimalInput
          {...props}
          unit={unit ?? undefined}
          value={value as string | null}
          onChange={(text) => onChange(text || null)}
        />
      );
  }
}

function AskedField({ field, name }: { field: Asked; name: string }) {
  const { value, onChange, error } = useField(name, field.required);
  return <AskedInput {...{ field, value, onChange, error }} />;
}

function UncertainField({ field, name }: { field: Asked; name: string }) {
  const { value, onChange } = useField(name);
  return (
    <>
      {!field.required && (
        <Checkbox
          label={field.label}
          description={field.help}
          checked={!!value}
          onChange={({ target }) => onChange(target.checked ? { value: "" } : null)}
        />
      )}
      {value && <UncertainFields name={name} label={field.label} unit={field.unit ?? undefined} />}
    </>
  );
}

/** A form's first values for `fields`. */
export const firstAnswers = (fields: Asked[], given: Answers = {}): Answers => ({
  ...given,
  ...Object.fromEntries(
    fields.map(({ name, type, required, default: usual }) => [
      name,
      given[name] ?? usual ?? (type === "uncertain" && required ? { value: "" } : null),
    ]),
  ),
});

/** Within a form whose field `path` holds `firstAnswers`. */
export function AskedFields({ fields, path }: { fields: Asked[]; path: string }) {
  const named = (field: Asked) => ({ field, name: `${path}.${field.name}` });
  const short = fields.filter(({ type }) => type !== "uncertain");
  return (
    <>
      {short.length > 0 && (
        <Fields columns={3}>
          {short.map((field) => (
            <AskedField key={field.name} {...named(field)} />
          ))}
        </Fields>
      )}
      {fields.map(
        (field) =>
          field.type === "uncertain" && <UncertainField key={field.name} {...named(field)} />,
      )}
    </>
  );
}
