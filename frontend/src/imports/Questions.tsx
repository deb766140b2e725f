// What stands between a file and its import, and the ways to settle it.
import { Group, NativeSelect } from "@mantine/core";
import { useState } from "react";
import type { Cause } from "@/api";
import { IntegerInput } from "@/kit/IntegerInput";
import { Choice, isChoice, type ChoiceName, type ImportKind } from "./Choice";
import { LayoutChoice } from "./layouts/LayoutChoice";
import { t as layouts } from "./layouts/messages";
import { KEPT } from "./layouts/saving";
import { ABSENT } from "./mapping";
import { t } from "./messages";
import type { Remedy } from "./parts";
import { letterOf } from "./sheet/areas";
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

export function remedyFor(
  { code, field }: Cause,
  kind: ImportKind,
  reading: Reading,
): Remedy | null {
  const [place, name = ""] = field?.split(".") ?? [];
  const mapTo = (letter: string) => () => reading.map({ ...reading.mapping, [name]: letter });
  if (place === "mapping" && kind === "air" && code === "import-not-a-number") {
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

interface Props {
  kind: ImportKind;
  reading: Reading;
  causes: Cause[];
  /** On offer before the server asks for them. */
  offered?: ChoiceName[];
  /** Whether the columns are mapped under a row of headers. */
  plain: boolean;
}

/** The sheet, the saved layout, and each choice that has been asked for. */
export function Choices({ kind, reading, causes, offered = [], plain }: Props) {
  const { table, choices, choose } = reading;
  const [asked, setAsked] = useState(offered);
  const fields = causes.map(({ field }) => field).filter(isChoice);
  const wanted = new Set([...asked, ...fields, ...KEPT.filter((name) => choices[name])]);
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
      <LayoutChoice
        offered={reading.offered}
        saved={reading.saved}
        changed={!!reading.drawn}
        onUse={reading.applyLayout}
      />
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
