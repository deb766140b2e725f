import { Button, Group, Menu, Stack, Text, VisuallyHidden } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import { Undo2 } from "lucide-react";
import { useMemo, useRef } from "react";
import type { Schema } from "@/api";
import { MoreMenu } from "@/kit";
import { t as imports } from "../messages";
import { areaName, between, isOneCell, type Area } from "./areas";
import type { Range } from "./drawing";
import { GivenValues, openGiveValue } from "./GivenValues";
import { Legend } from "./Legend";
import { lookOf, paletteOf } from "./looks";
import { Marking, OnlyThese } from "./Marking";
import { t } from "./messages";
import { selectionOf, type Grid, type Selection } from "./selection";
import { SheetGrid } from "./SheetGrid";

interface Props {
  table: Schema<"FileColumns">;
  grid: Grid;
  ranges: Range[];
  asked: Area[];
  selection: Selection | null;
  onSelect: (selection: Selection) => void;
  onDraw: (ranges: Range[]) => void;
  /** For a plain table, whose columns can be named one by one. */
  onMap?: (letter: string, field: string) => void;
  onUndo?: () => void;
  /** Goes back to how the server reads the file by itself. */
  onReset?: () => void;
}

/** The sheet as it was understood, with the means to correct it. */
export function SheetView({
  table,
  grid,
  ranges,
  asked,
  selection,
  onSelect,
  onDraw,
  ...on
}: Props) {
  const { fields, columns } = table;
  const palette = useMemo(() => paletteOf(grid, fields), [grid, fields]);
  const touch = useMediaQuery("(pointer: coarse)");
  const fieldRef = useRef<HTMLSelectElement>(null);
  const area = selection && between(selection.anchor, selection.head);
  const drawing = { fields, ranges, onDraw };
  const head = grid.rows.find(({ number }) => number === selection?.head.row)?.cells[
    selection?.head.column ?? 0
  ];

  const mapper = (letter: string) => {
    const column = columns.find((one) => one.letter === letter);
    return (
      column && (
        <select
          aria-label={imports("column", { letter })}
          value={column.field ?? ""}
          onChange={({ target }) => on.onMap?.(letter, target.value)}
        >
          <option value="">{imports("notRead")}</option>
          {fields.map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      )
    );
  };
  return (
    <Stack gap={6}>
      <Group gap="xs" align="end" justify="space-between">
        <Marking
          {...drawing}
          area={area}
          fieldRef={fieldRef}
          onArea={(named) => onSelect(selectionOf(named, grid))}
        />
        <Group gap="xs">
          <Button
            variant="default"
            onClick={() =>
              openGiveValue({ ...drawing, area: area && !isOneCell(area) ? area : null })
            }
          >
            {t("give")}
          </Button>
          <Button
            variant="default"
            leftSection={<Undo2 size={15} />}
            disabled={!on.onUndo}
            onClick={on.onUndo}
          >
            {t("undo")}
          </Button>
          <MoreMenu>
            <OnlyThese {...drawing} area={area} />
            <Menu.Item disabled={!ranges.length} onClick={() => onDraw([])}>
              {t("clear")}
            </Menu.Item>
            <Menu.Item disabled={!on.onReset} onClick={on.onReset}>
              {t("reset")}
            </Menu.Item>
          </MoreMenu>
        </Group>
      </Group>
      <SheetGrid
        grid={grid}
        palette={palette}
        asked={asked}
        selection={selection}
        onSelect={onSelect}
        onEnter={() => fieldRef.current?.focus()}
        underLetter={on.onMap && mapper}
      />
      <VisuallyHidden aria-live="polite">
        {area && `${areaName(area)}. ${head ? lookOf(head, palette).name : ""}`}
      </VisuallyHidden>
      <Legend grid={grid} palette={palette} asked={asked.length > 0} />
      <GivenValues {...drawing} />
      <Text size="xs" c="dimmed">
        {t(touch ? "touchHelp" : "help")} {!grid.complete && t("partial", { rows: grid.last_row })}
      </Text>
    </Stack>
  );
}
