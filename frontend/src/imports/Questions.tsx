// What stands between a file and its import, and the ways to settle it.
import { Button, Group, NativeSelect } from "@mantine/core";
import { useState } from "react";
import type { Cause } from "@/api";
import { IntegerInput } from "@/kit/IntegerInput";
import { Choice, isChoice, type ChoiceName } from "./Choice";
import { LayoutChoice } from "./layouts/LayoutChoice";
import { t as layouts } from "./layouts/messages";
import { KEPT } from "./layouts/saving";
import { ABSENT } from "./mapping";
import { t } from "./messages";
import type { Remedy } from "./parts";
import { areaName, letterOf, parseArea, type Area } from "./sheet/areas";
import { marked } from "./sheet/drawing";
import type { Reading, Table } from "./useReading";

const MAY_BE_ABSENT = ["nominal", "empty_g", "water_c"];

/** The cells that a refusal is about. */
export function cellsOf({ code, field }: Cause, table: Table | undefined): string[] {
  const [place, row, name] = field?.split(".") ?? [];
  if (place === "rows") {
    const cells = table?.grid?.rows.find(({ number }) => number === Number(row))?.cells ?? [];
    const own = cells.flatMap((cell, at) =>
      cell && cell.field === name ? letterOf(at) + row : [],
    );
    const column = table?.columns.find((one) => one.field === name);
    return own.length ? own : [column ? column.letter + row : `${row}:${row}`];
  }
  return table?.questions.find((one) => one.code === code && one.field === field)?.cells ?? [];
}

export function remedyFor({ code, field }: Cause, reading: Reading): Remedy | null {
  const [place, name = ""] = field?.split(".") ?? [];
  const mapTo = (letter: string) => () => reading.map({ ...reading.mapping, [name]: letter });
  if (place === "mapping" && reading.kind === "air" && code === "import-not-a-number") {
    return { label: t("notRead"), apply: mapTo(ABSENT) };
  }
  if (place === "rows") {
    return { label: t("skipRow", { row: name }), apply: () => reading.skipRow(Number(name)) };
  }
  if (place?.startsWith("layout") && reading.saved && !reading.drawn) {
    return { label: layouts("drop"), apply: () => reading.applyLayout(null) };
  }
  if (code === "import-column-missing" && MAY_BE_ABSENT.includes(name)) {
    return { label: t("notInFile"), apply: mapTo(ABSENT) };
  }
  const column = reading.table?.columns.find((one) => one.field === name);
  return code === "import-small-u" && column
    ? { label: t("expanded"), apply: mapTo(column.letter) }
    : null;
}

/** A choice that settles many rows is asked for once. */
export const distinct = (causes: Cause[]): Cause[] =>
  causes.filter(
    ({ field }, at) =>
      /^(rows|mapping|layout)\b/.test(field ?? "rows") ||
      causes.findIndex((one) => one.field === field) === at,
  );

/** Where several columns or cells could be a field, a button for each. */
export function Answers({ cause, reading }: { cause: Cause; reading: Reading }) {
  const name = cause.field?.split(".")[1] ?? "";
  const byColumn = cause.code === "import-choose-column";
  if (!byColumn && cause.code !== "import-choose-cell") return null;
  const areas = cellsOf(cause, reading.table).flatMap((cells) => parseArea(cells) ?? []);
  const take = (area: Area) =>
    byColumn
      ? reading.map({ ...reading.mapping, [name]: letterOf(area.left) })
      : reading.draw(marked(reading.ranges, area, name));
  return (
    <Group component="span" gap={4} mt={6}>
      {areas.map((area) => (
        <Button key={areaName(area)} variant="default" size="compact-sm" onClick={() => take(area)}>
          {byColumn
            ? t("itIsColumn", { letter: letterOf(area.left) })
            : t("itIs", { cell: areaName(area) })}
        </Button>
      ))}
    </Group>
  );
}

/** Notes that say what was assumed, with the choice that overrules it. */
const ASSUMED: Record<string, ChoiceName> = {
  "import-may-be-month-first": "date_order",
  "import-grams-assumed": "mass_unit",
};

/** The sheet, the saved layout, and each choice: those `offered`, and those asked for so far. */
export function Choices({ reading, offered = [] }: { reading: Reading; offered?: ChoiceName[] }) {
  const { kind, table, choices, choose, plain } = reading;
  const causes = reading.refusal?.errors ?? [];
  const assumed = reading.preview.data?.notes.flatMap(({ code }) => ASSUMED[code] ?? []) ?? [];
  const [asked, setAsked] = useState(offered);
  const fields = causes.map(({ field }) => field).filter(isChoice);
  const wanted = new Set([
    ...asked,
    ...fields,
    ...assumed,
    ...KEPT.filter((name) => choices[name]),
  ]);
  if (wanted.size > asked.length) setAsked([...wanted]);
  const undecided = causes.some(({ code }) => code === "import-choose-sheet");
  const choosing = { value: "", label: t("choose") };
  const several = table && table.instruments.length > 1 && reading.query.instrument !== "*";
  return (
    <Group gap="sm" align="end">
      {table && table.sheets.length > 1 && (
        <NativeSelect
          label={t("sheet")}
          data={[...(undecided ? [choosing] : []), ...table.sheets]}
          value={choices.sheet ?? (undecided ? "" : (table.sheet ?? ""))}
          onChange={({ target }) => reading.chooseSheet(target.value)}
        />
      )}
      <LayoutChoice reading={reading} />
      {several && (
        <NativeSelect
          label={t("instrument")}
          miw={200}
          data={[choosing, ...table.instruments]}
          value={choices.instrument ?? ""}
          onChange={({ target }) => choose("instrument", target.value)}
        />
      )}
      {(plain || (choices.header_row !== undefined && !reading.drawn && !reading.saved)) && (
        <IntegerInput
          label={t("header_row")}
          w={190}
          value={
            choices.header_row
              ? Number(choices.header_row)
              : (choices.header_row ?? table?.header_row)
          }
          onChange={(row) => choose("header_row", `${row}`)}
        />
      )}
      {asked.map((name) => (
        <Choice
          key={name}
          kind={kind}
          name={name}
          value={choices[name]}
          onChange={(value) => choose(name, value)}
        />
      ))}
    </Group>
  );
}
