import { CloseButton, Input, Table, Text } from "@mantine/core";
import { useEffect, type ClipboardEvent, type KeyboardEvent } from "react";
import { figure, parseDecimal, shiftDecimal } from "@/i18n";
import { DecimalField, Scrolling, useField } from "@/kit";
import { label, pointsAreName } from "@/vocabulary";
import { t } from "./messages";
import { COLUMNS, isUsed, pasted, trueValue, withRoom, type PointRow } from "./points";

/** The size of a unit, as a power of ten. That of mmHg is none. */
// prettier-ignore
const POWERS: Record<string, number> = {
  kg: 3, g: 0, mg: -3, µg: -6, "°C": 0, K: 0, mK: -3, bar: 3, kPa: 1, hPa: 0, mbar: 0, Pa: -2,
  "g/cm³": 0, "kg/m³": -3,
};

interface Props {
  /** The path of its rows in the form. */
  name: string;
  atUnit: string;
  /** Of the value and U. */
  valueUnit: string;
  are: "error" | "correction" | null;
  /** Takes pasted text that is more than a block of numbers. */
  onText: (text: string) => void;
}

/** A certificate's points: typed by keyboard alone, or pasted. */
export function PointsGrid({ name, atUnit, valueUnit: stated, are, onText }: Props) {
  const { value, onChange, error } = useField(name);
  const rows: PointRow[] = value;
  useEffect(() => {
    if (withRoom(rows).length > rows.length) onChange(withRoom(rows));
  });
  const headers = {
    at: `${label("at")} (${atUnit})`,
    value: `${are ? pointsAreName(are) : t("errorOrCorrection")} (${stated})`,
    U: `U (${stated})`,
    k: "k",
    dof: t("dof"),
  };
  const moveOn = (event: KeyboardEvent<HTMLInputElement>, row: number, column: number) => {
    if (event.key !== "Enter") return;
    // Enter in the first cell of an empty row says that the points are all there.
    if (column === 0 && row > 0 && !rows.slice(row).some(isUsed)) return;
    event.preventDefault();
    const next = column < 3 ? `${row}.${COLUMNS[column + 1]}` : `${row + 1}.at`;
    const input = event.currentTarget.form?.querySelector<HTMLInputElement>(
      `[data-path="${name}.${next}"]`,
    );
    input?.focus();
    input?.select();
  };
  const paste = (event: ClipboardEvent, row: number, column: number) => {
    const text = event.clipboardData.getData("text");
    if (
      !/\s|;/.test(text.trim()) ||
      (!text.includes("\t") && !text.trim().includes("\n") && parseDecimal(text))
    )
      return;
    event.preventDefault();
    const next = pasted(rows, row, column, text);
    if (next) onChange(next);
    else onText(text);
  };
  const truth = (row: PointRow) => {
    const [at, typed] = [row.at, row.value].map((text) => parseDecimal(text ?? ""));
    if (!at || !typed || !are) return null;
    const shift = atUnit === stated ? 0 : (POWERS[stated] ?? NaN) - (POWERS[atUnit] ?? NaN);
    return Number.isNaN(shift)
      ? null
      : figure(trueValue(at, shiftDecimal(typed, shift), are), atUnit);
  };
  return (
    <div>
      <Scrolling>
        <Table
          miw={560}
          withRowBorders={false}
          horizontalSpacing={3}
          verticalSpacing={2}
          layout="fixed"
        >
          <Table.Thead>
            <Table.Tr>
              {COLUMNS.map((column, place) => (
                <Table.Th
                  key={column}
                  w={place > 2 ? "11%" : undefined}
                  style={{ whiteSpace: "normal" }}
                >
                  {headers[column]}
                </Table.Th>
              ))}
              <Table.Th className="figure" w="17%">
                {t("trueValue")}
              </Table.Th>
              <Table.Td w={30} />
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map((row, index) => (
              <Table.Tr key={index} style={{ verticalAlign: "baseline" }}>
                {COLUMNS.map((column, place) => (
                  <Table.Td key={column}>
                    <DecimalField
                      name={`${name}.${index}.${column}`}
                      aria-label={t("cell", { column: headers[column], row: index + 1 })}
                      required={column !== "dof" && isUsed(row)}
                      size="xs"
                      styles={{ input: { fontSize: "var(--mantine-font-size-sm)" } }}
                      onKeyDown={(event) => moveOn(event, index, place)}
                      onPaste={(event) => paste(event, index, place)}
                    />
                  </Table.Td>
                ))}
                <Table.Td className="figure">{truth(row)}</Table.Td>
                <Table.Td style={{ verticalAlign: "top" }}>
                  {isUsed(row) && (
                    <CloseButton
                      size="sm"
                      mt={4}
                      tabIndex={-1}
                      aria-label={t("removePoint", { row: index + 1 })}
                      onClick={() => onChange(withRoom(rows.toSpliced(index, 1)))}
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
        {t(rows.some((row) => truth(row) && Number(row.value)) ? "trueValueHelp" : "pointsHelp")}
      </Text>
    </div>
  );
}
