import { Button, CloseButton, Group, Paper, SimpleGrid, Stack } from "@mantine/core";
import { Plus } from "lucide-react";
import { common } from "@/i18n";
import {
  CheckboxField,
  choices,
  DecimalField,
  Section,
  SelectField,
  TextareaField,
  TextField,
  type ApiForm,
} from "@/kit";
import { label } from "@/vocabulary";
import { isSeries, KINDS, newOtherTerm, type OtherTerm } from "./draft";
import { evaluationName, t } from "./messages";
import type { Values } from "./Terms";

const MOST_TERMS = 20;

function Row(props: { term: OtherTerm; at: number; unit: string; onRemove: () => void }) {
  const { term, at, unit, onRemove } = props;
  const field = (name: keyof OtherTerm, text: string) => ({
    name: `other_terms.${at}.${name}`,
    label: text,
  });
  // A series can only have come through the API, and is then kept.
  const kinds = KINDS.filter(
    (kind) => kind === term.kind || !(kind === "exact" || isSeries({ ...term, kind })),
  );
  return (
    <Paper withBorder p="sm" role="group" aria-label={term.name || t("otherTerm", { n: at + 1 })}>
      <Stack gap="xs">
        <Group gap="xs" align="flex-start" wrap="nowrap">
          <TextField {...field("name", t("source"))} flex={1} />
          <CloseButton mt={28} aria-label={common("remove")} onClick={onRemove} />
        </Group>
        <CheckboxField {...field("relative", t("relative"))} />
        <SimpleGrid cols={{ base: 2, sm: 3, lg: 6 }} spacing="sm">
          <SelectField {...field("kind", t("kind"))} data={choices(kinds, evaluationName)} />
          {isSeries(term) ? (
            <TextareaField {...field("series", evaluationName(term.kind))} minRows={1} />
          ) : (
            <DecimalField {...field("spread", t("spread"))} unit={term.relative ? "%" : unit} />
          )}
          {term.kind === "U" && <DecimalField {...field("k", "k")} />}
          {term.kind === "trapezoidal" && <DecimalField {...field("beta", "β")} />}
          <TextField {...field("dof", label("dof"))} placeholder="∞" />
          <DecimalField {...field("from", t("onlyFrom"))} />
          <DecimalField {...field("to", t("onlyTo"))} />
        </SimpleGrid>
      </Stack>
    </Paper>
  );
}

/** Terms that are added to the result itself, outside the equation. */
export function OtherTerms({ form }: { form: ApiForm<Values> }) {
  const { other_terms: terms, unit } = form.values;
  return (
    <Section title={t("otherTerms")} description={t("otherTermsHelp")}>
      {terms.map((term, at) => (
        <Row
          key={term.key}
          term={term}
          at={at}
          unit={unit}
          onRemove={() => form.removeListItem("other_terms", at)}
        />
      ))}
      <Group>
        <Button
          variant="light"
          size="compact-sm"
          leftSection={<Plus size={14} />}
          disabled={terms.length >= MOST_TERMS}
          onClick={() => form.insertListItem("other_terms", newOtherTerm())}
        >
          {t("addOtherTerm")}
        </Button>
      </Group>
    </Section>
  );
}
