import { Button, Checkbox, CloseButton, Group, Input, Text } from "@mantine/core";
import { Plus } from "lucide-react";
import { common } from "@/i18n";
import { ListInput } from "@/inputs";
import {
  CheckboxField,
  choices,
  DecimalField,
  Fields,
  hint,
  Section,
  SelectField,
  TextareaField,
  useField,
} from "@/kit";
import type { Method } from "@/vocabulary";
import { columnsOf, correlationText, type Definition } from "./definition";
import { fromSource, InputFields } from "./InputFields";
import { t } from "./messages";

const PATH = "settings.definition";
const named = (name: keyof Definition, label: string) => ({ name: `${PATH}.${name}`, label });

interface Props {
  definition: Definition;
}

/** They come from a budget. Here they can only be taken away. */
function Correlations() {
  const { value, onChange, error } = useField(`${PATH}.correlations`);
  const pairs: NonNullable<Definition["correlations"]> = value ?? [];
  if (!pairs.length) return null;
  return (
    <Input.Wrapper label={t("correlations")} labelElement="div" error={error}>
      {pairs.map((pair, at) => (
        <Group key={at} gap="xs">
          <Text size="sm">{correlationText(pair)}</Text>
          <CloseButton
            size="sm"
            aria-label={`${common("remove")}: ${correlationText(pair)}`}
            onClick={() => onChange(pairs.toSpliced(at, 1))}
          />
        </Group>
      ))}
    </Input.Wrapper>
  );
}

function Inputs({ definition: { inputs, unit } }: Props) {
  const { onChange, error } = useField(`${PATH}.inputs`);
  const swapped = (at: number) => inputs.toSpliced(at - 1, 2, inputs[at]!, inputs[at - 1]!);
  return (
    <Section title={t("inputs")} description={t("inputsHelp")}>
      {inputs.map((input, at) => (
        <InputFields
          key={at}
          path={`${PATH}.inputs.${at}`}
          {...{ input, unit }}
          onChange={(next) => onChange(inputs.with(at, next))}
          onRemove={() => onChange(inputs.toSpliced(at, 1))}
          onUp={at ? () => onChange(swapped(at)) : undefined}
        />
      ))}
      {error && <Input.Error role="alert">{error}</Input.Error>}
      <Group>
        <Button
          variant="default"
          size="xs"
          leftSection={<Plus size={14} />}
          onClick={() => onChange([...inputs, fromSource({ name: "", label: "" }, "fixed", unit)])}
        >
          {t("addInput")}
        </Button>
      </Group>
      <Correlations />
    </Section>
  );
}

function Points({ definition: { unit, points_in } }: Props) {
  const { value, onChange, error } = useField(`${PATH}.points`, true);
  return (
    <Section title={t("points")} description={t("pointsHelp")}>
      <Fields columns={3}>
        <SelectField
          {...named("points_in", t("pointsIn"))}
          data={choices(["percent", "unit"] as const, (one) => t(`pointsIn-${one}`, { unit }))}
          allowDeselect={false}
        />
        <ListInput
          label={`${t("points")} (${points_in === "unit" ? unit : "%"})`}
          {...{ value, onChange, error }}
        />
        <DecimalField
          {...named("usual_error", t("usualError"))}
          unit={unit}
          placeholder={t("usualDefault")}
        />
      </Fields>
      <CheckboxField {...named("directions", t("directions"))} />
      <CheckboxField {...named("ambient", t("ambient"))} />
    </Section>
  );
}

function Columns({ definition }: Props) {
  const { value, onChange, error } = useField(`${PATH}.printed`);
  return (
    <Section title={t("columns")} description={t("columnsHelp")}>
      <Checkbox.Group aria-label={t("columns")} {...{ value, onChange, error }}>
        <Group gap="md" style={{ rowGap: 6 }}>
          {columnsOf(definition).map((name) => (
            <Checkbox key={name} value={name} label={t(`column-${name}`)} />
          ))}
        </Group>
      </Checkbox.Group>
      <TextareaField {...named("note", t("note"))} minRows={1} />
    </Section>
  );
}

export function DefinitionFields({ definition, method }: Props & { method: Method }) {
  return (
    <>
      <Section title={t("model")}>
        <TextareaField
          {...named("model", t("expression"))}
          {...hint(t("modelHelp"))}
          minRows={1}
          spellCheck={false}
          styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)" } }}
          required
        />
        <Fields>
          <SelectField
            {...named("result", t("result"))}
            data={choices(["error", "value"] as const, (one) => t(`result-${one}`))}
            allowDeselect={false}
          />
          <SelectField
            {...named("unit", t("unit"))}
            {...hint(t("unitHelp"))}
            data={method.term_units}
            searchable
            required
          />
        </Fields>
        <CheckboxField {...named("paired", t("paired"))} description={t("pairedHelp")} />
      </Section>
      <Inputs definition={definition} />
      <Points definition={definition} />
      <Columns definition={definition} />
    </>
  );
}
