import {
  Checkbox,
  MultiSelect,
  Select,
  SimpleGrid,
  type CheckboxProps,
  type MultiSelectProps,
  type SelectProps,
} from "@mantine/core";
import type { ReactNode } from "react";
import type { ListPath } from "@/api";
import { common } from "@/i18n";
import { DateInput, type DateInputProps } from "./DateInput";
import { useField } from "./form";
import { DecimalInput, type DecimalInputProps } from "./inputs";
import { IntegerInput, type IntegerInputProps } from "./IntegerInput";
import { RecordPicker, type RecordPickerProps } from "./RecordPicker";
import { useText, type Named } from "./textFields";

export const DecimalField = (props: Named<DecimalInputProps>) => (
  <DecimalInput {...props} {...useText(props)} />
);

export const IntegerField = (props: Named<IntegerInputProps>) => (
  <IntegerInput {...props} {...useText(props)} />
);

export const DateField = (props: Named<DateInputProps>) => (
  <DateInput {...props} {...useText(props)} />
);

export function SelectField(props: Named<SelectProps>) {
  const field = useText(props);
  return (
    <Select
      clearButtonProps={{ "aria-label": common("clear") }}
      {...props}
      {...field}
      value={field.value || null}
    />
  );
}

export function MultiSelectField(props: Named<MultiSelectProps>) {
  const field = useText(props);
  return <MultiSelect {...props} {...field} value={field.value || []} />;
}

export function CheckboxField(props: Named<CheckboxProps>) {
  const { value, ...field } = useField(props.name);
  return <Checkbox {...props} {...field} checked={!!value} />;
}

export function RecordField<Path extends ListPath>(props: Named<RecordPickerProps<Path>>) {
  const field = useText(props);
  return (
    <RecordPicker
      {...props}
      {...field}
      onChange={(id, record) => {
        field.onChange(id);
        props.onChange?.(id, record);
      }}
    />
  );
}

/** Fields side by side. */
export function Fields({ columns = 2, children }: { columns?: number; children: ReactNode }) {
  return (
    <SimpleGrid cols={{ base: 1, xs: Math.min(columns, 2), sm: columns }} spacing="sm">
      {children}
    </SimpleGrid>
  );
}

/** The `data` of a select, from its values and what to call each. */
export const choices = <Value extends string>(
  values: readonly Value[],
  label: (value: Value) => string,
) => values.map((value) => ({ value, label: label(value) }));
