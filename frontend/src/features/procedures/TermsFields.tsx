import { Button, CloseButton, Group, NativeSelect, Paper, Stack, Text } from "@mantine/core";
import { Plus } from "lucide-react";
import { useGet } from "@/api";
import { choices, DecimalField, Fields, SelectField, TextField, useField } from "@/kit";
import { distributionName, label } from "@/vocabulary";
import { t } from "./messages";
import { formOf, FORMS, type Term } from "./terms";

const PATH = "settings.other_terms";

interface RowProps {
  at: number;
  term: Partial<Term>;
  units: string[];
  onChange: (term: Partial<Term> | null) => void;
}

function TermRow({ at, term, units, onChange }: RowProps) {
  const form = formOf(term);
  const named = (name: string, text: string) => ({ name: `${PATH}.${at}.${name}`, label: text });
  const restate = (next: string) =>
    onChange({
      ...term,
      u: null,
      U: null,
      half_width: null,
      distribution: null,
      k: next === "U" ? "2" : null,
      [next]: "",
    });
  return (
    <Paper withBorder p="sm" role="group" aria-label={term.name || t("term", { n: at + 1 })}>
      <Stack gap="xs">
        <Group gap="xs" align="flex-end" wrap="nowrap">
          <TextField {...named("name", t("termName"))} required flex={1} />
          <CloseButton
            mb={4}
            aria-label={t("removeTerm", { n: at + 1 })}
            onClick={() => onChange(null)}
          />
        </Group>
        <Fields columns={4}>
          <NativeSelect
            label={t("termIs")}
            data={[
              { value: "relative", label: t("relative") },
              { value: "absolute", label: t("absolute") },
            ]}
            value={term.relative ? "relative" : "absolute"}
            onChange={({ target }) =>
              onChange({ ...term, relative: target.value === "relative", [form]: "" })
            }
          />
          <NativeSelect
            label={t("termForm")}
            data={choices(FORMS, label)}
            value={form}
            onChange={({ target }) => restate(target.value)}
          />
          <DecimalField
            key={form}
            {...named(form, label("value"))}
            unit={term.relative ? "%" : (term.unit ?? undefined)}
            required
          />
          {form === "U" && <DecimalField {...named("k", label("k"))} required />}
          {form === "u" && <DecimalField {...named("dof", label("dof"))} placeholder="∞" />}
          {form === "half_width" && (
            <SelectField
              {...named("distribution", label("distribution"))}
              placeholder={distributionName("rectangular")}
              data={choices(["rectangular", "triangular", "arcsine"], distributionName)}
            />
          )}
          <DecimalField {...named("range.0", t("termFrom"))} placeholder={t("everyPoint")} />
          <DecimalField {...named("range.1", t("termTo"))} placeholder={t("everyPoint")} />
          {(!term.relative || term.range?.some(Boolean)) && (
            <SelectField {...named("unit", label("unit"))} data={units} required />
          )}
        </Fields>
      </Stack>
    </Paper>
  );
}

/** The procedure's own terms, with those that its kinds of instrument usually need on offer. */
export function TermsFields({ method, kinds }: { method: string; kinds: string[] }) {
  const { value, onChange } = useField(PATH);
  const terms: Partial<Term>[] = value;
  const language = useGet("/laboratory").data?.language;
  const presets = useGet("/procedure-presets", { query: { language } }).data?.items ?? [];
  const units =
    useGet("/methods").data?.items.find(({ name }) => name === method)?.term_units ?? [];
  const suggested = new Set(
    presets
      .filter((preset) => preset.kinds.some((kind) => kinds.includes(kind)))
      .flatMap((preset) => preset.suggested_terms)
      .filter((name) => !terms.some((term) => term.name === name)),
  );
  const adder = (name: string, text: string) => (
    <Button
      key={name}
      variant={name ? "light" : "default"}
      size="xs"
      leftSection={<Plus size={14} />}
      onClick={() => onChange([...terms, { name, relative: true, u: "", range: [null, null] }])}
    >
      {text}
    </Button>
  );
  return (
    <>
      <Text size="sm" c="dimmed">
        {t(suggested.size ? "termsSuggested" : "termsHelp")}
      </Text>
      {terms.map((term, at) => (
        <TermRow
          key={at}
          {...{ at, term, units }}
          onChange={(next) => onChange(next ? terms.with(at, next) : terms.toSpliced(at, 1))}
        />
      ))}
      <Group gap="xs">
        {[...suggested].map((name) => adder(name, name))}
        {adder("", t("addTerm"))}
      </Group>
    </>
  );
}
