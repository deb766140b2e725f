import { Code } from "@mantine/core";
import { MISSING } from "@/i18n";
import { DataTable, Facts, Section } from "@/kit";
import { inputText, partsOf, type Definition } from "./definition";
import { t } from "./messages";

export function DefinitionView({ definition }: { definition: Definition }) {
  const [, ...parts] = partsOf(definition);
  return (
    <>
      <Section title={t("model")}>
        <Code block fz="sm" style={{ whiteSpace: "pre-wrap" }}>
          {definition.model}
        </Code>
        <Facts items={parts.filter(([, text]) => text !== MISSING)} />
      </Section>
      <Section flush title={t("inputs")}>
        <DataTable
          rows={definition.inputs}
          columns={[
            { header: t("symbol"), cell: ({ name }) => <Code>{name}</Code> },
            { header: t("label"), cell: ({ label }) => label },
            { header: t("source"), cell: inputText },
          ]}
        />
      </Section>
    </>
  );
}
