import { Checkbox, Popover, SimpleGrid, Text, UnstyledButton } from "@mantine/core";
import { ChevronDown } from "lucide-react";
import { MISSING } from "@/i18n";
import { answerText, type Asked } from "@/inputs";
import type { Series } from "../draft/model";
import { useGrid } from "./context";
import { setField } from "./edits";
import classes from "./grid.module.css";
import { seriesField } from "./layout";
import { seriesName } from "./names";
import { t } from "./ownMessages";

export const piecesIn = (series: Series | undefined, field: Asked) =>
  (series?.own?.[field.name] ?? []) as string[];

/** The pieces that make up one line's load. */
export function PiecesCell({ index, field }: { index: number; field: Asked }) {
  const grid = useGrid();
  const { editing, marks, readings } = grid;
  const path = `${seriesField(index)}.own.${field.name}`;
  const chosen = piecesIn(readings.series[index], field);
  const mark = chosen.length ? marks.get(path) : undefined;
  const text = chosen.length ? answerText(field, chosen) : null;
  const unloaded = !Number(readings.series[index]?.nominal) && !text;
  if (!editing || unloaded) return <td className={classes.pieces}>{text ?? MISSING}</td>;
  // A piece of a set that was taken off the calibration stays in sight, to be unticked.
  const gone = chosen.filter((name) => !field.options.some((one) => one.name === name));
  const options = [
    ...field.options,
    ...gone.map((name) => ({ name, label: answerText(field, [name]) })),
  ];
  const name = `${field.label}, ${seriesName(grid, index)}`;
  return (
    <td
      className={`${classes.cell} ${classes.pieces}`}
      data-tone={mark?.tone}
      title={mark?.message}
      aria-label={text ?? t("choose")}
    >
      <Popover position="bottom-start" shadow="md" trapFocus returnFocus zIndex={150}>
        <Popover.Target>
          <UnstyledButton data-field={path} aria-label={`${name}: ${text ?? t("choose")}`}>
            <Text span inherit c={text ? undefined : "dimmed"}>
              {text ?? t("choose")}
            </Text>
            <ChevronDown size={14} />
          </UnstyledButton>
        </Popover.Target>
        <Popover.Dropdown mah="60vh" maw="90vw" style={{ overflowY: "auto" }}>
          <Checkbox.Group
            label={name}
            description={!options.length && t("noPieces")}
            value={chosen}
            onChange={(some) =>
              editing.edit((draft) => setField(draft, path, some.length ? some : null))
            }
          >
            <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="sm" mt="xs">
              {options.map((one) => (
                <Checkbox key={one.name} value={one.name} label={one.label} />
              ))}
            </SimpleGrid>
          </Checkbox.Group>
        </Popover.Dropdown>
      </Popover>
    </td>
  );
}
