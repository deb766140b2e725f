import { Text } from "@mantine/core";
import type { Schema } from "@/api";
import { figure } from "@/i18n";
import { openDialog } from "@/kit";
import { DIALOG_WIDTH, ImportDialog } from "./ImportDialog";
import { t } from "./messages";
import { Rows } from "./parts";

type Parsed = Schema<"ParsedRows">;

interface Options {
  sessionId: string;
  /** A side table. Without it, the rows are the main table's. */
  table?: { name: string; label: string };
  /** The table's columns, and the fields of its series. */
  columns: { name: string; label: string; unit?: string | null }[];
  /** The series of each row, how many readings they would replace, and what forbids it. */
  outcome: (rows: Parsed["rows"]) => { series: string[]; replaced: number; problem: string };
  onDone: (rows: Parsed["rows"]) => void;
}

/** Reads the rows of a method's own table, for the caller to place. */
export function openRowsImport({ sessionId, table, columns, outcome, onDone }: Options): void {
  const show = ({ rows }: Parsed) => {
    const { series } = outcome(rows);
    return (
      <Rows
        rows={rows}
        columns={[
          { header: t("goesInto"), cell: (_, at) => <Text size="sm">{series[at]}</Text> },
          ...columns
            .filter(({ name }) => rows.some(({ cells, own }) => name in cells || name in own))
            .map(({ name, label, unit }) => ({
              header: unit ? `${label} (${unit})` : label,
              cell: ({ cells, own }: Parsed["rows"][number]) => figure(cells[name] ?? own[name]),
              figure: true,
            })),
        ]}
      />
    );
  };
  const caution = ({ rows }: Parsed) => {
    const { replaced, problem } = outcome(rows);
    return problem ? [problem] : replaced ? [t("replaces", { count: replaced })] : [];
  };
  const content = (close: () => void) => (
    <ImportDialog<Parsed>
      kind="rows"
      previewPath={`/readings/parse-rows/${sessionId}`}
      query={{ table: table?.name }}
      show={show}
      caution={caution}
      idle={t("import")}
      action={({ rows }) => (outcome(rows).problem ? null : t("useRows", { count: rows.length }))}
      accept={({ rows }) => onDone(rows)}
      close={close}
    />
  );
  openDialog(t("rows") + (table ? `: ${table.label}` : ""), content, DIALOG_WIDTH);
}
