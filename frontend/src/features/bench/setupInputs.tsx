/** Inputs that write straight into the draft, which saves itself. */

import { Button, Group, Input, Text, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import type { Schema } from "@/api";
import { common, figure, numberProblem, parseDecimal, shiftDecimal } from "@/i18n";
import {
  DecimalField,
  DecimalInput,
  Fields,
  Form,
  openDialog,
  useApiForm,
  useUnsaved,
} from "@/kit";
import { describeField } from "../readings/describe";
import { valueAt } from "../readings/draft/merge";
import { pathOf } from "../readings/draft/model";
import { useGrid } from "../readings/grid/context";
import { setField } from "../readings/grid/edits";
import { positive, zeroOrMore } from "../readings/grid/limits";
import { t } from "./messages";

export function useSetupField<Value = string>(field: string) {
  const grid = useGrid();
  const mark = grid.marks.get(field);
  return {
    label: describeField(grid, field),
    error: mark?.tone === "error" ? mark.message : undefined,
    value: (valueAt(grid.draft, pathOf(field)) ?? null) as Value | null,
    onChange: (value: Value | null) => grid.editing?.edit((draft) => setField(draft, field, value)),
    "data-field": field,
  };
}

/** The draft holds the text trimmed; the input keeps the spaces while it is being typed. */
export function SetupText({
  field,
  long,
  ...rest
}: {
  field: string;
  long?: boolean;
  placeholder?: string;
}) {
  const { value, onChange, ...bound } = useSetupField(field);
  const [typed, setTyped] = useState<string | null>(null);
  const props = {
    ...bound,
    ...rest,
    value: typed !== null && typed.trim() === (value ?? "") ? typed : (value ?? ""),
    onChange: ({ target }: { target: { value: string } }) => {
      setTyped(target.value);
      onChange(target.value.trim() || null);
    },
  };
  return long ? (
    <Textarea autosize minRows={2} maxLength={4000} {...props} />
  ) : (
    <TextInput maxLength={300} {...props} />
  );
}

export function SetupDecimal({
  field,
  required,
  quiet,
  ...rest
}: {
  field: string;
  unit: string;
  required?: boolean;
  description?: string;
  /** The findings beside it say what is wrong. */
  quiet?: boolean;
}) {
  const { value, onChange, ...bound } = useSetupField(field);
  const [typed, setTyped] = useState<string | null>(null);
  useUnsaved(!!typed && !parseDecimal(typed));
  return (
    <DecimalInput
      {...bound}
      {...rest}
      error={quiet ? !!bound.error : bound.error}
      value={typed ?? value}
      onChange={(text) => {
        setTyped(text);
        if (parseDecimal(text)) onChange(shiftDecimal(text, 0));
        else if (!text && !required) onChange(null);
      }}
      // Text that is no number stays, so that its cause is shown.
      onBlur={() => setTyped(typed && !parseDecimal(typed) ? typed : null)}
    />
  );
}

type Uncertain = NonNullable<Schema<"SessionOut">["liquid_expansion_per_c"]>;
type Measured = Partial<Uncertain> & { at_c?: string };

interface MeasuredProps {
  label: string | undefined;
  unit: string;
  /** What applies while it is blank. */
  otherwise: string;
  withTemperature?: boolean;
  error?: string;
  value: Measured | null;
  onChange: (value: Measured | null) => void;
}

const isNumber = (text: string) => (parseDecimal(text) ? null : numberProblem(text));

function MeasuredForm({
  value,
  unit,
  withTemperature,
  onChange,
  close,
}: MeasuredProps & { close: () => void }) {
  const form = useApiForm({
    initial: {
      value: value?.value ?? "",
      U: value?.U ?? "",
      k: value?.k ?? "2",
      at_c: value?.at_c ?? "20",
    },
    validate: { value: isNumber, U: zeroOrMore, k: positive, at_c: isNumber },
    submit: async ({ at_c, ...rest }) => onChange(withTemperature ? { ...rest, at_c } : rest),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close}>
      <Fields>
        <DecimalField name="value" label={t("value")} unit={unit} required data-autofocus />
        <DecimalField name="U" label="U" unit={unit} required />
        <DecimalField name="k" label="k" required />
        {withTemperature && <DecimalField name="at_c" label={t("measuredAt")} unit="°C" required />}
      </Fields>
    </Form>
  );
}

/** A value with its uncertainty. It is entered whole, since half of one cannot be saved. */
export function MeasuredInput(props: MeasuredProps) {
  const { label, unit, otherwise, error, value, onChange } = props;
  const spread = value?.U
    ? `U = ${figure(value.U)}; k = ${figure(value.k)}`
    : value?.u
      ? `u = ${figure(value.u)}`
      : `± ${figure(value?.half_width)}`;
  const edit = () =>
    openDialog(label ?? "", (close) => <MeasuredForm {...props} close={close} />, "md");
  return (
    <Input.Wrapper label={label} labelElement="div" error={error}>
      <Group gap="xs">
        <Text size="sm" c={value ? undefined : "dimmed"} flex={1}>
          {value ? `${figure(value.value, unit)} (${spread})` : otherwise}
          {value?.at_c && ` ${t("at", { temperature: figure(value.at_c, "°C") })}`}
        </Text>
        <Button variant="default" size="compact-sm" onClick={edit}>
          {value ? common("edit") : t("give")}
        </Button>
        {value && (
          <Button variant="default" size="compact-sm" onClick={() => onChange(null)}>
            {common("remove")}
          </Button>
        )}
      </Group>
    </Input.Wrapper>
  );
}
