import { ActionIcon, Button, CloseButton, Group, Input, Table } from "@mantine/core";
import { ArrowUp, Plus } from "lucide-react";
import { api, asSeen, call, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  CheckboxField,
  choices,
  DecimalField,
  Fields,
  Form,
  MultiSelectField,
  openDialog,
  SelectField,
  TextField,
  useApiForm,
  useField,
  Detail,
  hint,
  valuesOf,
} from "@/kit";
import { field, kindName, label, named, own, sideName } from "@/vocabulary";
import { SIDES } from "../instruments/FurtherLimits";
import { t } from "./messages";

type LimitTable = Schema<"LimitTableOut">;
type Body = Schema<"LimitTableIn-Input">;
type Row = Body["rows"][number];

export const COLUMNS = [
  "nominal_from",
  "nominal_to",
  "division",
  "setting",
  "limit",
  "random_limit",
] as const;
const BLANK: Row = { limit: "", side: "both" };

export const kindsOf = (table: LimitTable): string =>
  table.kinds.map((kind) => kindName(kind)).join(", ");

export function headerOf(column: (typeof COLUMNS)[number], table: Pick<Body, "unit" | "relative">) {
  const unit = table.relative && column.endsWith("limit") ? "%" : table.unit;
  return `${column === "division" || column === "setting" ? label(column) : field(column)} (${unit})`;
}

function Rows({ table }: { table: Body }) {
  const { value, onChange, error } = useField("rows");
  const rows: Row[] = value;
  const raise = (at: number) =>
    onChange(rows.toSpliced(at - 1, 2, ...rows.slice(at - 1, at + 1).toReversed()));
  return (
    <div>
      <Table withRowBorders={false} horizontalSpacing={3} verticalSpacing={2} layout="fixed">
        <Table.Thead>
          <Table.Tr>
            {COLUMNS.map((column) => (
              <Table.Th key={column}>{headerOf(column, table)}</Table.Th>
            ))}
            <Table.Th w={124}>{label("side")}</Table.Th>
            <Table.Td w={56} />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((_, at) => (
            <Table.Tr key={at} style={{ verticalAlign: "top" }}>
              {COLUMNS.map((column) => (
                <Table.Td key={column}>
                  <DecimalField
                    name={`rows.${at}.${column}`}
                    aria-label={t("cell", { column: headerOf(column, table), row: at + 1 })}
                    required={column === "limit"}
                    size="xs"
                  />
                </Table.Td>
              ))}
              <Table.Td>
                <SelectField
                  name={`rows.${at}.side`}
                  aria-label={t("cell", { column: label("side"), row: at + 1 })}
                  data={choices(SIDES, sideName)}
                  required
                  size="xs"
                />
              </Table.Td>
              <Table.Td>
                <Group gap={2} mt={4} wrap="nowrap" justify="flex-end">
                  {at > 0 && (
                    <ActionIcon
                      variant="subtle"
                      color="gray"
                      size="sm"
                      aria-label={t("raiseRow", { row: at + 1 })}
                      onClick={() => raise(at)}
                    >
                      <ArrowUp size={14} />
                    </ActionIcon>
                  )}
                  <CloseButton
                    size="sm"
                    disabled={rows.length === 1}
                    aria-label={t("removeRow", { row: at + 1 })}
                    onClick={() => onChange(rows.toSpliced(at, 1))}
                  />
                </Group>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {error && <Input.Error>{error}</Input.Error>}
      <Group gap="xs" mt={4} wrap="nowrap">
        <Button
          variant="light"
          size="compact-sm"
          flex="none"
          leftSection={<Plus size={14} />}
          onClick={() => onChange([...rows, BLANK])}
        >
          {t("addRow")}
        </Button>
        <Detail>{t("rowsHelp")}</Detail>
      </Group>
    </div>
  );
}

interface Props {
  table?: LimitTable;
  preset?: Body;
}

function TableForm({ table, preset, close }: Props & { close: () => void }) {
  const ranged = useGet("/instrument-kinds").data?.items.filter((kind) => kind.ranged) ?? [];
  const form = useApiForm({
    initial: {
      ...valuesOf<Body>(
        [
          "name",
          "source",
          "kinds",
          "accuracy_class",
          "manufacturer",
          "model",
          "unit",
          "relative",
          "rows",
        ],
        table ?? preset,
        { kinds: [], unit: "mL", relative: false, rows: [BLANK] },
      ),
      checked: !preset,
    },
    validate: ({ checked, kinds }) => ({
      checked: checked ? null : t("mustCheck"),
      kinds: kinds.length ? null : common("required"),
    }),
    submit: (values) => {
      const { checked: _, ...body } = values;
      return table
        ? call(api.PATCH("/limit-tables/{id}", { ...asSeen(table), body }))
        : call(api.POST("/limit-tables", { body }));
    },
    success: common("saved"),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close} submitLabel={preset && t("confirmTable")}>
      <Fields>
        <TextField {...named("name")} required />
        <TextField {...own("source")} {...hint(t("sourceHelp"))} required />
        <MultiSelectField
          {...own("kinds")}
          data={choices(
            ranged.map(({ kind }) => kind),
            kindName,
          )}
          required
        />
        <Fields>
          <TextField {...named("accuracy_class")} placeholder={t("anyClass")} />
          <SelectField
            {...named("unit")}
            data={[...new Set(ranged.flatMap(({ units }) => units))]}
            required
          />
        </Fields>
        <TextField {...named("manufacturer")} {...hint(t("makerHelp"))} />
        {(form.values.manufacturer || form.values.model) && (
          <TextField {...named("model")} placeholder={t("anyModel")} />
        )}
      </Fields>
      <CheckboxField {...own("relative")} />
      <Rows table={form.values} />
      {preset && <CheckboxField name="checked" label={t("checked")} />}
    </Form>
  );
}

export const openTableForm = (props: Props) =>
  openDialog(
    (props.table ?? props.preset)?.name ?? t("newTable"),
    (close) => <TableForm {...props} close={close} />,
    920,
  );
