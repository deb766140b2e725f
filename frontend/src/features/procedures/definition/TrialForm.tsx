import { Table } from "@mantine/core";
import { useState } from "react";
import { api, call, notify, type Schema } from "@/api";
import { AskedFields, firstAnswers } from "@/inputs";
import {
  DecimalField,
  Fields,
  Form,
  hint,
  RecordField,
  Scrolling,
  Section,
  useApiForm,
} from "@/kit";
import { BudgetTable, Findings, ResultsTable } from "@/results";
import { standardName, standardRoleName } from "@/vocabulary";
import type { Procedure } from "../settings";
import { chosenStandards } from "../StandardsFields";
import { t } from "./messages";

type Described = Schema<"TrialForm">;

function Rows({ columns, count }: { columns: Described["bench"]["columns"]; count: number }) {
  return (
    <Scrolling>
      <Table w="auto" withRowBorders={false} horizontalSpacing={3} verticalSpacing={2}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{t("reading")}</Table.Th>
            {columns.map(({ name, label, unit }) => (
              <Table.Th key={name}>{unit ? `${label} (${unit})` : label}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {Array.from({ length: count }, (_, row) => (
            <Table.Tr key={row} style={{ verticalAlign: "baseline" }}>
              <Table.Th scope="row">{row + 1}</Table.Th>
              {columns.map(({ name, label }) => (
                <Table.Td key={name} w={170} miw={110}>
                  <DecimalField
                    name={`rows.${row}.${name}`}
                    aria-label={t("cell", { column: label, row: row + 1 })}
                    required={row < 2}
                    size="xs"
                  />
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Scrolling>
  );
}

interface Props {
  procedure: Procedure;
  described: Described;
  /** The last example, which a changed procedure is likely to be tried on again. */
  last?: Schema<"TrialOut">["example"];
}

export function TrialForm({ procedure, described, last }: Props) {
  const { id, revision, settings } = procedure;
  const { bench, roles, optional_roles, needs_division } = described;
  const [result, setResult] = useState<Schema<"Result">>();
  const unit = bench.row_value.unit ?? undefined;
  const fields = [...bench.fields, ...bench.series_fields].filter(({ type }) => type !== "pieces");
  const count = Math.max(settings.repeats ?? 2, last?.rows.length ?? 0);
  const kept = (names: { name: string }[], given: Record<string, unknown> = {}) =>
    Object.fromEntries(names.map(({ name }) => [name, given[name] ?? null]));
  const form = useApiForm({
    initial: {
      nominal: last?.nominal ?? "",
      division: last?.division ?? null,
      standards: { ...last?.standards, ...settings.standards },
      own: firstAnswers(fields, kept(fields, last?.own)),
      rows: Array.from({ length: count }, (_, row) => kept(bench.columns, last?.rows[row])),
      expected_value: "",
      expected_U: null as string | null,
    },
    guard: false,
    async submit({ expected_value, expected_U, standards, ...typed }) {
      const params = { path: { id } };
      const example = { ...typed, standards: chosenStandards(standards) } as Schema<"TrialExample">;
      setResult(undefined);
      setResult(await call(api.POST("/procedures/{id}/trials/preview", { params, body: example })));
      if (!expected_value) return;
      const body = { ...example, revision, expected_value, expected_U };
      await call(api.POST("/procedures/{id}/trials", { params, body }));
      notify(t("recorded"));
    },
  });
  const [point] = result?.results ?? [];
  return (
    <>
      <Section title={t("example")} description={t("exampleHelp")}>
        <Form form={form} submitLabel={t(form.values.expected_value ? "record" : "calculate")}>
          <Fields columns={3}>
            <DecimalField name="nominal" label={t("nominal")} unit={unit} required />
            {needs_division && (
              <DecimalField name="division" label={t("division")} unit={unit} required />
            )}
            {[...roles, ...optional_roles.filter((role) => settings.standards?.[role])].map(
              (role) => (
                <RecordField
                  key={role}
                  name={`standards.${role}`}
                  label={standardRoleName(role)}
                  path="/standards"
                  query={{ role }}
                  labelOf={standardName}
                  required={roles.includes(role)}
                />
              ),
            )}
          </Fields>
          <AskedFields fields={fields} path="own" />
          <Rows columns={bench.columns} count={count} />
          <Fields columns={3}>
            <DecimalField
              name="expected_value"
              label={t("expectedValue")}
              {...hint(t("expectedHelp"))}
              unit={unit}
            />
            <DecimalField name="expected_U" label={t("expectedU")} unit={unit} />
          </Fields>
        </Form>
      </Section>
      {result && point && (
        <Section flush title={t("computed")}>
          {result.findings.length > 0 && <Findings findings={result.findings} />}
          <ResultsTable points={[point]} />
          <BudgetTable point={point} />
        </Section>
      )}
    </>
  );
}
