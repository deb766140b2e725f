import { SimpleGrid, Text } from "@mantine/core";
import type { Schema } from "@/api";
import { catalogue, figure } from "@/i18n";
import { DataTable, Section } from "@/kit";

type Further = Schema<"Section">;

const t = catalogue({
  informative: {
    en: "For information: not a result of the calibration",
    pt: "Informativo: não é resultado da calibração",
  },
});

/** The server's text, with each `$symbol$` in italics. */
export const withSymbols = (text = "") =>
  text.split("$").map((part, at) => (at % 2 ? <i key={at}>{part}</i> : part));

function FurtherTable({ section }: { section: Further }) {
  const { title, informative, columns, rows, notes = [] } = section;
  return (
    <Section flush title={title.text} description={informative && t("informative")}>
      <DataTable<Further["rows"][number]>
        rows={rows}
        columns={[
          rows.some(({ label }) => label) && { header: title.text, cell: (row) => row.label?.text },
          ...columns.map(({ name, heading, unit }) => ({
            header: <>{withSymbols(heading.text)}</>,
            figure: true,
            cell: (row: Further["rows"][number]) => figure(row.figures[name], unit),
          })),
        ]}
      />
      <Text size="xs" c="dimmed" px="sm" pb="sm">
        {withSymbols(notes.map(({ text }) => text).join(" "))}
      </Text>
    </Section>
  );
}

/** The tables that a method gives beside its points. */
export function Sections({ sections }: { sections: Further[] }) {
  if (!sections.length) return null;
  return (
    <SimpleGrid cols={{ base: 1, lg: 2 }} spacing={10}>
      {sections.map((section) => (
        <FurtherTable key={section.name} section={section} />
      ))}
    </SimpleGrid>
  );
}
