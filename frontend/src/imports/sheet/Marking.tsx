import { Group, Menu, NativeSelect, TextInput } from "@mantine/core";
import { useState, type Ref } from "react";
import { areaName, parseArea, type Area } from "./areas";
import { elsewhere, IGNORE, marked, rangeOver, type Range } from "./drawing";
import type { Field } from "./looks";
import { t } from "./messages";

/** A value of the select that is no field's name. */
const NOTHING = "-";

function AreaInput({ area, onArea }: { area: Area | null; onArea: (area: Area) => void }) {
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <TextInput
      label={t("selection")}
      placeholder="B4:D13"
      flex="0 0 5.75rem"
      autoComplete="off"
      error={!!typed && !parseArea(typed)}
      value={typed ?? (area ? areaName(area) : "")}
      onChange={({ target }) => {
        setTyped(target.value);
        const named = parseArea(target.value);
        if (named) onArea(named);
      }}
      onBlur={() => setTyped(null)}
    />
  );
}

interface Props {
  area: Area | null;
  fields: Field[];
  ranges: Range[];
  fieldRef: Ref<HTMLSelectElement>;
  onArea: (area: Area) => void;
  onDraw: (ranges: Range[]) => void;
}

/** Says what the selected cells are. It keeps its size, or the sheet would move during a drag. */
export function Marking({ area, fields, ranges, fieldRef, onArea, onDraw }: Props) {
  const range = area ? rangeOver(ranges, area) : undefined;
  const field = fields.find(({ name }) => name === range?.field);
  const mark = (name: string, unit?: string) =>
    area && onDraw(marked(ranges, area, name === NOTHING ? "" : name, unit));
  return (
    <Group gap="xs" align="end" wrap="nowrap" flex="0 1 31rem" miw={0}>
      <AreaInput area={area} onArea={onArea} />
      <NativeSelect
        ref={fieldRef}
        label={t("theyAre")}
        flex="1 1 13rem"
        disabled={!area}
        value={range?.field ?? ""}
        data={[
          { value: "", label: t("choose"), disabled: true },
          ...fields.map(({ name, label }) => ({ value: name, label })),
          { value: IGNORE, label: t("ignore") },
          { value: NOTHING, label: t("unmark") },
        ]}
        onChange={({ target }) => mark(target.value)}
      />
      <NativeSelect
        label={t("inUnit")}
        flex="0 1 10rem"
        disabled={!field?.units.length}
        value={range?.unit ?? ""}
        data={[{ value: "", label: t("asWritten") }, ...(field?.units ?? [])]}
        onChange={({ target }) => field && mark(field.name, target.value)}
      />
    </Group>
  );
}

/** Marking adds to the cells that a field is read from. This drops the others. */
export function OnlyThese({ area, fields, ranges, onDraw }: Omit<Props, "fieldRef" | "onArea">) {
  const range = area && rangeOver(ranges, area);
  const field = fields.find(({ name }) => name === range?.field);
  const others = area && field ? elsewhere(ranges, area, field.name) : [];
  const keepOnly = () => {
    const rest = ranges.filter((one) => one.field !== field?.name);
    if (area && range) onDraw(marked(rest, area, range.field, range.unit ?? undefined));
  };
  return (
    <Menu.Item disabled={!others.length} onClick={keepOnly}>
      {field ? t("onlyTheseFor", { field: field.label }) : t("onlyThese")}
    </Menu.Item>
  );
}
