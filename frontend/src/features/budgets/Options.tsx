import { Button, CloseButton, Group, SimpleGrid } from "@mantine/core";
import { Plus } from "lucide-react";
import { common, figure } from "@/i18n";
import {
  CheckboxField,
  choices,
  DecimalField,
  Fields,
  MultiSelectField,
  Section,
  SelectField,
  TextField,
  type ApiForm,
  hint,
} from "@/kit";
import { label } from "@/vocabulary";
import { t } from "./messages";
import type { Values } from "./Terms";

type Props = { form: ApiForm<Values> };

export function Correlations({ form }: Props) {
  const { inputs, mode, correlations, simultaneous } = form.values;
  const terms = inputs.map((term) => ({
    value: term.key,
    label: (mode === "table" && term.label) || term.name,
  }));
  const remove = (list: "correlations" | "simultaneous", at: number) => (
    <CloseButton
      mt={28}
      aria-label={common("remove")}
      onClick={() => form.removeListItem(list, at)}
    />
  );
  const add = { variant: "light", size: "compact-sm", leftSection: <Plus size={14} /> } as const;
  return (
    <Section title={t("correlations")}>
      {correlations.map((_, at) => (
        <Group key={at} gap="xs" align="flex-start" wrap="nowrap">
          <SelectField
            name={`correlations.${at}.first`}
            label={t("between")}
            data={terms}
            flex={1}
          />
          <SelectField name={`correlations.${at}.second`} label={t("and")} data={terms} flex={1} />
          <DecimalField name={`correlations.${at}.r`} label={t("coefficient")} flex={1} />
          {remove("correlations", at)}
        </Group>
      ))}
      {simultaneous.map((_, at) => (
        <Group key={at} gap="xs" align="flex-start" wrap="nowrap">
          <MultiSelectField
            name={`simultaneous.${at}`}
            label={t("together")}
            {...hint(t("togetherHelp"))}
            searchable
            data={terms}
            flex={1}
          />
          {remove("simultaneous", at)}
        </Group>
      ))}
      <Group gap="xs">
        <Button
          {...add}
          onClick={() => form.insertListItem("correlations", { first: "", second: "", r: "" })}
        >
          {t("addCorrelation")}
        </Button>
        <Button {...add} onClick={() => form.insertListItem("simultaneous", [])}>
          {t("addTogether")}
        </Button>
      </Group>
    </Section>
  );
}

export function Reporting({ form }: Props) {
  const { swept, sweep, unit, simulation } = form.values;
  return (
    <Section title={t("options")}>
      <CheckboxField name="swept" label={t("swept")} />
      {swept && (
        <SimpleGrid cols={{ base: 2, sm: 5 }} spacing="sm">
          <TextField name="sweep.name" label={t("symbol")} />
          <TextField name="sweep.unit" label={common("unit")} />
          <DecimalField name="sweep.from" label={t("from")} unit={sweep.unit} />
          <DecimalField name="sweep.to" label={t("to")} unit={sweep.unit} />
          <DecimalField name="sweep.points" label={label("points")} placeholder="6" />
        </SimpleGrid>
      )}
      <Fields columns={3}>
        <DecimalField
          name="reporting.coverage"
          label={t("coverage")}
          unit="%"
          placeholder={figure("95.45")}
        />
        <SelectField
          name="reporting.round"
          label={t("round")}
          data={choices(["nearest", "up"], t)}
        />
        <DecimalField name="reporting.cmc" label={t("cmc")} unit={unit} />
        <SelectField
          name="simulation"
          label={t("monteCarlo")}
          data={choices(["none", "check", "report"], t)}
        />
        {simulation !== "none" && (
          <>
            <DecimalField name="monte_carlo.trials" label={t("trials")} placeholder="1000000" />
            <DecimalField name="monte_carlo.seed" label={t("seed")} placeholder="1" />
          </>
        )}
      </Fields>
    </Section>
  );
}
