import { Alert, Button, Group, NativeSelect, Stack, Table, Text } from "@mantine/core";
import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Cause, Schema } from "@/api";
import { common } from "@/i18n";
import { DataTable, Scrolling, type Column } from "@/kit";
import { t } from "./messages";

const MOST_SHOWN = 200;
const SAMPLES = 3;

export function ColumnMapper(props: {
  table: Schema<"FileColumns">;
  disabled: boolean;
  onMap: (letter: string, field: string) => void;
}) {
  const { table, disabled, onMap } = props;
  const fields = table.fields.map(({ name, label }) => ({ value: name, label }));
  return (
    <Scrolling>
      <Table aria-label={t("columns")} withColumnBorders withTableBorder>
        <Table.Thead>
          <Table.Tr>
            {table.columns.map(({ letter, header, field }) => (
              <Table.Th key={letter} miw={190}>
                <NativeSelect
                  size="xs"
                  aria-label={t("column", { letter })}
                  data={[{ value: "", label: t("notRead") }, ...fields]}
                  value={field ?? ""}
                  onChange={({ target }) => disabled || onMap(letter, target.value)}
                />
                <Text size="xs" fw={600} mt={4} className="nowrap">
                  {header ? `${letter} · ${header}` : letter}
                </Text>
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {table.columns[0]?.samples.slice(0, SAMPLES).map((_, row) => (
            <Table.Tr key={row}>
              {table.columns.map(({ letter, field, samples }) => (
                <Table.Td
                  key={letter}
                  py={2}
                  fz="xs"
                  c={field ? undefined : "dimmed"}
                  className="nowrap"
                >
                  {samples[row]}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Scrolling>
  );
}

export interface Remedy {
  label: string;
  apply: () => void;
}

export function Refusals(props: {
  causes: Cause[];
  remedy: (cause: Cause) => Remedy | null;
  /** Follows a cause's message. */
  after?: (cause: Cause) => ReactNode;
}) {
  return (
    <Alert color="orange" icon={<CircleAlert size={18} />} title={t("nothingYet")}>
      <Stack gap={6}>
        {props.causes.map((cause, index) => {
          const remedy = props.remedy(cause);
          return (
            <Group key={index} justify="space-between" gap={4} align="start">
              <Text size="sm" flex="1 1 20rem">
                {cause.message}
                {props.after?.(cause)}
              </Text>
              {remedy && (
                <Button variant="default" size="compact-sm" flex="none" onClick={remedy.apply}>
                  {remedy.label}
                </Button>
              )}
            </Group>
          );
        })}
      </Stack>
    </Alert>
  );
}

/** A long table in a window of its own, so that the dialog's buttons stay near. */
export function Rows<Row>({ rows, columns }: { rows: Row[]; columns: (Column<Row> | false)[] }) {
  return (
    <div>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex */}
      <div style={{ maxHeight: 250, overflowY: "auto" }} tabIndex={0}>
        <DataTable rows={rows.slice(0, MOST_SHOWN)} columns={columns} />
      </div>
      {rows.length > MOST_SHOWN && (
        <Text size="xs" c="dimmed" mt={4}>
          {t("firstRows", { shown: MOST_SHOWN, count: rows.length })}
        </Text>
      )}
    </div>
  );
}

/** The reasons for leaving a row out that the parameter `keep` overrules. */
const OVERRULED: string[] = ["summary", "struck", "no-reading"];

export function Skipped(props: {
  rows: Schema<"SkippedRow">[];
  onRestore: (row: number) => void;
  /** Whether rows that the server left out can be restored too. */
  canKeep?: boolean;
}) {
  const { rows, onRestore, canKeep } = props;
  if (!rows.length) return null;
  return (
    <details open={rows.some(({ reason }) => !["title", "heading"].includes(reason))}>
      <Text component="summary" size="sm" fw={600} style={{ cursor: "pointer" }}>
        {t("skipped", { count: rows.length })}
      </Text>
      <Rows
        rows={rows}
        columns={[
          { header: t("row"), cell: ({ row }) => row, width: 60 },
          { header: common("reason"), cell: ({ message }) => message, nowrap: true, width: 180 },
          { header: t("content"), cell: ({ text }) => text },
          {
            cell: ({ row, reason }) =>
              (reason === "chosen" || (canKeep && OVERRULED.includes(reason))) && (
                <Button variant="subtle" size="compact-xs" onClick={() => onRestore(row)}>
                  {t("restoreRow")}
                </Button>
              ),
          },
        ]}
      />
    </details>
  );
}
