/** The fields that a method asks of the whole calibration, or of one series. */

import { Button, Group, Input, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { common, parseDecimal } from "@/i18n";
import { answerText, AskedInput, UncertainFields, type Asked } from "@/inputs";
import { Form, openDialog, useApiForm, useUnsaved } from "@/kit";
import { valueAt } from "../draft/merge";
import { pathOf } from "../draft/model";
import { useGrid } from "./context";
import { setField } from "./edits";
import classes from "./grid.module.css";
import { t } from "./ownMessages";

interface Props {
  field: Asked;
  value: unknown;
  onChange: (value: unknown) => void;
  error?: string;
  "data-field": string;
}

function UncertainForm({ field, value, onChange, close }: Props & { close: () => void }) {
  const form = useApiForm({
    initial: { stated: (value ?? { value: "" }) as Record<string, string | null> },
    validate: ({ stated }) =>
      Object.fromEntries(
        Object.entries(stated)
          .filter(([name, text]) => name !== "distribution" && text && !parseDecimal(text))
          .map(([name]) => [`stated.${name}`, common("notANumber")]),
      ),
    submit: async ({ stated }) => onChange(stated),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close}>
      <UncertainFields name="stated" label={field.label} unit={field.unit ?? undefined} />
    </Form>
  );
}

/** It is entered whole, since half of one cannot be saved. */
function UncertainAnswer(props: Props) {
  const { field, value, onChange, error } = props;
  const edit = () =>
    openDialog(field.label, (close) => <UncertainForm {...props} close={close} />, 720);
  const button = { variant: "default", size: "compact-xs" };
  return (
    <Input.Wrapper
      label={field.label}
      labelElement="div"
      description={field.help}
      withAsterisk={field.required}
      size="xs"
      error={error}
    >
      <Group gap={6}>
        <Text size="sm" flex={1}>
          {answerText(field, value)}
        </Text>
        <Button
          {...button}
          data-field={props["data-field"]}
          aria-label={`${common("edit")}: ${field.label}`}
          onClick={edit}
        >
          {common("edit")}
        </Button>
        {!!value && !field.required && (
          <Button
            {...button}
            aria-label={`${common("remove")}: ${field.label}`}
            onClick={() => onChange(null)}
          >
            {common("remove")}
          </Button>
        )}
      </Group>
    </Input.Wrapper>
  );
}

/** What is being typed reaches the draft only once it can be saved. */
function PlainAnswer({ value, onChange, ...props }: Props) {
  const [typed, setTyped] = useState<{ value: unknown } | null>(null);
  const { type } = props.field;
  const figures = (given: unknown) => (type === "decimal" || type === "list" ? [given].flat() : []);
  const fits = (given: unknown) => figures(given).every((one) => !one || parseDecimal(`${one}`));
  const unfit = !!typed && !fits(typed.value);
  useUnsaved(unfit);
  return (
    <AskedInput
      {...props}
      size="xs"
      error={unfit ? common("notANumber") : props.error}
      value={typed ? typed.value : value}
      onChange={(given) => {
        setTyped({ value: given });
        // The figure before must not stand in for one that cannot be read.
        onChange(!fits(given) ? null : typeof given === "string" ? given.trim() || null : given);
      }}
      onBlur={() => unfit || setTyped(null)}
    />
  );
}

export function OwnFields({ fields, path }: { fields: Asked[]; path: string }) {
  const { draft, editing, marks } = useGrid();
  return fields.map((field) => {
    const name = `${path}.own.${field.name}`;
    const [value, mark] = [valueAt(draft, pathOf(name)) ?? null, marks.get(name)];
    if (field.only_with && !valueAt(draft, pathOf(`${path}.own.${field.only_with}`))) return null;
    if (!editing) {
      return (
        <Text key={name} size="sm">
          <Text span c="dimmed">
            {field.label}:
          </Text>{" "}
          {answerText(field, value)}
        </Text>
      );
    }
    const Answer = field.type === "uncertain" ? UncertainAnswer : PlainAnswer;
    return (
      <Answer
        key={name}
        field={field}
        value={value}
        // A blank is already listed with what is still to do.
        error={value !== null && mark?.tone === "error" ? mark.message : undefined}
        data-field={name}
        onChange={(given) => editing.edit((now) => setField(now, name, given))}
      />
    );
  });
}

/** Those of the whole calibration, beside the readings that depend on them. */
export function OwnFieldsCard() {
  const { fields } = useGrid().session.bench;
  if (!fields.length) return null;
  return (
    <Stack component="section" aria-label={t("ownFields")} className={classes.card} p="xs" gap={6}>
      <OwnFields fields={fields} path="readings" />
    </Stack>
  );
}
