import { CloseButton, Group, Input, NativeSelect, Table, Text } from "@mantine/core";
import { useEffect, type ClipboardEvent, type KeyboardEvent } from "react";
import { notify, type Schema } from "@/api";
import { catalogue, common, figure } from "@/i18n";
import { answerText, AskedFields, type Answers } from "@/inputs";
import { DataTable, DecimalField, Facts, Scrolling, SelectField, TextField, useField } from "@/kit";
import {
  isUsed,
  partsOf,
  pasted,
  pathOf,
  statedOf,
  unitKey,
  unitOf,
  withRoom,
  type Artefact,
  type Part,
} from "./artefact";
import type { StandardKind } from "./kinds";

const t = catalogue({
  unitOf: { en: "Unit of: {name}", pt: "Unidade de: {name}" },
  cell: { en: "{column}, row {row}", pt: "{column}, linha {row}" },
  help: {
    en: "A row for each piece, as the certificate prints it. Rows can be pasted from a spreadsheet.",
    pt: "Uma linha por peça, como consta do certificado. As linhas podem ser coladas de uma planilha.",
    ptPT: "Uma linha por peça, como consta do certificado. As linhas podem ser coladas de uma folha de cálculo.",
  },
  tooWide: {
    en: "Nothing was pasted: the block has more columns than fit from this cell on.",
    pt: "Nada foi colado: o bloco tem mais colunas do que cabem a partir desta célula.",
  },
});

const titleOf = ({ field, part }: Part) => (part && part !== "value" ? part : field.label);

interface Props {
  kind: StandardKind;
  artefact: Artefact;
}

function UnitChoice({ kind, artefact, column, titled }: Props & { column: Part; titled?: true }) {
  const { onChange } = useField("artefact.units");
  const { unit, stated_units: units } = statedOf(kind);
  const own = unitOf(artefact, column);
  if (column.field.unit !== unit || !own) return titled ? null : own;
  const name = t("unitOf", { name: titleOf(column) });
  const choose = (chosen: string) => {
    // In a table, U has a unit of its own, which must not follow the value's unseen.
    const U = { ...column, part: "U" as const };
    const kept = !titled && column.part === "value" && { [unitKey(U)]: unitOf(artefact, U) };
    const whole = titled && artefact.units[unitKey(U)] && { [unitKey(U)]: chosen };
    onChange({ ...artefact.units, ...kept, ...whole, [unitKey(column)]: chosen });
  };
  return (
    <NativeSelect
      size="xs"
      {...(titled ? { label: name } : { "aria-label": name })}
      data={units}
      value={own}
      onChange={({ target }) => choose(target.value)}
    />
  );
}

function PieceCell({ column, row, used, ...events }: { column: Part; row: number; used: boolean }) {
  const { field } = column;
  const props = {
    ...events,
    name: `artefact.pieces.${row}.${pathOf(column)}`,
    "aria-label": t("cell", { column: titleOf(column), row: row + 1 }),
    required: field.required && used,
    size: "xs",
  };
  if (field.type === "text") return <TextField {...props} />;
  if (field.type !== "choice") return <DecimalField {...props} />;
  const data = field.options.map(({ name, label }) => ({ value: name, label }));
  return <SelectField {...props} data={data} searchable />;
}

function PiecesGrid({ kind, artefact }: Props) {
  const { onChange, error } = useField("artefact.pieces");
  const { stated } = statedOf(kind);
  const { pieces } = artefact;
  const columns = partsOf(stated);
  useEffect(() => {
    const roomy = withRoom(pieces, stated);
    if (roomy.length > pieces.length) onChange(roomy);
  });
  const events = (row: number, column: number) => ({
    onPaste(event: ClipboardEvent) {
      const text = event.clipboardData.getData("text");
      if (!/[\t\n;]/.test(text.trim())) return;
      event.preventDefault();
      const next = pasted(pieces, stated, [row, column], text);
      if (next) onChange(next);
      else notify(t("tooWide"), "red");
    },
    onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
      // Enter in the empty last row says that the pieces are all there.
      if (event.key !== "Enter" || (row > 0 && !isUsed(pieces[row]!))) return;
      event.preventDefault();
      const body = event.currentTarget.closest("tbody");
      const inputs = [...(body?.querySelectorAll<HTMLElement>("input[aria-label]") ?? [])];
      inputs[inputs.indexOf(event.currentTarget) + 1]?.focus();
    },
  });
  return (
    <div>
      <Scrolling>
        <Table
          miw={100 * columns.length}
          withRowBorders={false}
          horizontalSpacing={3}
          verticalSpacing={2}
        >
          <Table.Thead>
            <Table.Tr style={{ verticalAlign: "bottom" }}>
              {columns.map((column) => (
                <Table.Th
                  key={pathOf(column)}
                  w={column.part === "k" ? 56 : undefined}
                  style={{ whiteSpace: "normal" }}
                >
                  {titleOf(column)}
                  <UnitChoice {...{ kind, artefact, column }} />
                </Table.Th>
              ))}
              <Table.Td w={30} />
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {pieces.map((piece, row) => (
              <Table.Tr key={row} style={{ verticalAlign: "top" }}>
                {columns.map((column, at) => (
                  <Table.Td key={pathOf(column)}>
                    <PieceCell
                      {...{ column, row }}
                      used={isUsed(piece) || !row}
                      {...events(row, at)}
                    />
                  </Table.Td>
                ))}
                <Table.Td>
                  {row < pieces.length - 1 && (
                    <CloseButton
                      size="sm"
                      mt={4}
                      tabIndex={-1}
                      aria-label={t("cell", { column: common("remove"), row: row + 1 })}
                      onClick={() => onChange(withRoom(pieces.toSpliced(row, 1), stated))}
                    />
                  )}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Scrolling>
      {error && <Input.Error>{error}</Input.Error>}
      <Text size="xs" c="dimmed" mt={4}>
        {t("help")}
      </Text>
    </div>
  );
}

/** The values that a kind of artefact declares: a table for a set, or else plain fields. */
export function ArtefactFields({ kind, artefact }: Props) {
  const { stated, is_set } = statedOf(kind);
  if (!stated.length) return null;
  if (is_set) return <PiecesGrid kind={kind} artefact={artefact} />;
  const fields = stated.map((field) => ({ ...field, unit: unitOf(artefact, { field }) }));
  return (
    <>
      <Group gap="sm">
        {stated.map((field) => (
          <UnitChoice key={field.name} {...{ kind, artefact }} column={{ field }} titled />
        ))}
      </Group>
      <AskedFields fields={fields} path="artefact.pieces.0" />
    </>
  );
}

/** As they were entered. */
export function ArtefactFigures({
  kind,
  stored,
}: {
  kind: StandardKind;
  stored: Schema<"Artefact">;
}) {
  const { stated, is_set } = statedOf(kind);
  const artefact = { pieces: stored.pieces, units: stored.units ?? {} };
  const valueIn = (piece: Answers, { field, part }: Part) => {
    const value = piece[field.name];
    return (part ? (value as Answers | undefined)?.[part] : value) as string | undefined;
  };
  const text = (piece: Answers, column: Part) =>
    column.part || column.field.type === "decimal"
      ? figure(valueIn(piece, column))
      : answerText(column.field, valueIn(piece, column));
  const heading = (column: Part) =>
    titleOf(column) + (unitOf(artefact, column) && ` (${unitOf(artefact, column)})`);
  const columns = partsOf(stated).filter((one) =>
    artefact.pieces.some((piece) => valueIn(piece, one)),
  );
  const [only = {}] = artefact.pieces;
  // A value whose U is in another unit needs the table, which heads each with its own.
  if (!is_set && !Object.keys(artefact.units).some((key) => key.endsWith(".U"))) {
    return (
      <Facts
        columns={1}
        items={stated.map((field) => [
          field.label,
          answerText({ ...field, unit: unitOf(artefact, { field }) }, only[field.name]),
        ])}
      />
    );
  }
  return (
    <DataTable
      rows={artefact.pieces}
      columns={columns.map((column) => ({
        header: heading(column),
        figure: column.field.type !== "text",
        cell: (piece: Answers) => text(piece, column),
      }))}
    />
  );
}
