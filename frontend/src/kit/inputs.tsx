import { Text, TextInput, type TextInputProps } from "@mantine/core";
import { useState } from "react";
import { decimalSign, numberProblem, parseDecimal, parseDecimalIn, visible } from "@/i18n";

/** A stored decimal as it is shown for editing. What is not a number is shown as typed. */
export const editable = (value: string | number | null | undefined): string =>
  parseDecimal(`${value ?? ""}`)?.replace(".", decimalSign()) ?? `${value ?? ""}`;

export interface DecimalInputProps extends Omit<TextInputProps, "value" | "onChange"> {
  value?: string | number | null;
  /** Gets a decimal string with a point, "" when empty, or the text as typed if not a number. */
  onChange?: (value: string) => void;
  unit?: string;
}

/** Takes a comma or a point, and keeps the digits typed, trailing zeros included. The field's own
 * unit may follow them. */
export function DecimalInput({ value, onChange, unit, error, ...rest }: DecimalInputProps) {
  const [typed, setTyped] = useState<string | null>(null);
  const text = `${value ?? ""}`;
  const read = (written: string) => parseDecimalIn(written, unit) ?? visible(written).trim();
  const typing = typed !== null && read(typed) === text;
  const wrong = !typing && text !== "" && parseDecimal(text) === null;
  return (
    <TextInput
      inputMode="decimal"
      autoComplete="off"
      rightSection={
        unit && (
          <Text span size="xs" c="dimmed" className="nowrap">
            {unit}
          </Text>
        )
      }
      rightSectionWidth={unit ? 18 + 6.5 * unit.length : undefined}
      rightSectionPointerEvents="none"
      {...rest}
      error={wrong ? numberProblem(text, unit) : error}
      value={typing ? typed : editable(text)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange?.(read(target.value));
      }}
      onBlur={(event) => {
        setTyped(null);
        rest.onBlur?.(event);
      }}
    />
  );
}
