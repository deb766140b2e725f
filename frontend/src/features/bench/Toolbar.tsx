import {
  Box,
  Button,
  Checkbox,
  Group,
  Kbd,
  Menu,
  Popover,
  Radio,
  SegmentedControl,
  Stack,
  Text,
} from "@mantine/core";
import { ChevronDown, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { BalanceControl } from "@/balance";
import { ImportButton } from "@/imports";
import { confirmAction } from "@/kit";
import { readingModeName } from "@/vocabulary";
import { hasReadings, rowsKey, type Mode, type Series } from "../readings/draft/model";
import type { DraftStore } from "../readings/draft/store";
import { useGrid } from "../readings/grid/context";
import { blankLike, setField, withSeries, withStage } from "../readings/grid/edits";
import { type Habits } from "../readings/grid/layout";
import { t as grid } from "../readings/grid/messages";
import { hasPoints } from "../readings/grid/names";
import { openPoint } from "../readings/grid/SeriesMenu";
import { hasSharedReadings, withSharing } from "../readings/grid/sharing";
import { AddTables } from "./AddTables";
import { AdjustNote, canMeasureAgain } from "./Adjust";
import { importFile } from "./importFile";
import { ImportRows } from "./ImportRows";
import { t } from "./messages";

const MODES: Mode[] = ["tared", "empty-loaded", "cumulative", "subtractive"];

function HabitChoice<Name extends "temperature" | "empty">(props: {
  label: string;
  name: Name;
  values: Habits[Name][];
  onChange: (changed: Partial<Habits>) => void;
}) {
  const { layout } = useGrid();
  return (
    <Radio.Group
      label={props.label}
      value={layout[props.name]}
      onChange={(value) => props.onChange({ [props.name]: value })}
    >
      {props.values.map((value) => (
        <Radio key={value} value={value} label={t(value)} mt={6} />
      ))}
    </Radio.Group>
  );
}

function Sharing({ store }: Pick<ToolbarProps, "store">) {
  const { session, readings } = useGrid();
  const shared = readings.series.some((one) => one.shared_water);
  if (!session.bench.shared_water && !shared) return null;
  const action = () => store.edit((draft) => withSeries(draft, (all) => withSharing(all, !shared)));
  const toggle = () => {
    if (!readings.series.some(hasSharedReadings)) return action();
    const [title, message] = [t("unshare"), t("unshareHelp")];
    confirmAction({ title, message, confirm: t("change"), danger: true, action });
  };
  return (
    <Checkbox
      maw={300}
      label={t("share")}
      description={t("shareHelp")}
      checked={shared}
      onChange={toggle}
    />
  );
}

function EntryOptions({
  store,
  mode: current,
  onHabits,
}: Pick<ToolbarProps, "store" | "onHabits"> & { mode: Mode }) {
  const { readings } = useGrid();
  const setMode = (mode: string) => {
    const action = () => store.edit((draft) => setField(draft, "readings.mode", mode));
    if (!readings.series.some(hasReadings)) return action();
    confirmAction({
      title: t("modeChange"),
      message: t("modeChangeHelp"),
      confirm: t("change"),
      action,
    });
  };
  return (
    <Popover position="bottom-end" shadow="md" trapFocus returnFocus zIndex={150}>
      <Popover.Target>
        <Button
          variant="default"
          rightSection={<ChevronDown size={14} />}
          aria-label={`${t("mode")}: ${readingModeName(current)}`}
        >
          {readingModeName(current)}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="sm">
          <Radio.Group label={t("mode")} value={current} onChange={setMode}>
            {MODES.map((mode) => (
              <Radio
                key={mode}
                value={mode}
                label={readingModeName(mode)}
                description={t(`mode-${mode}`)}
                mt={6}
              />
            ))}
          </Radio.Group>
          <Sharing store={store} />
          {!readings.series.some((one) => one.shared_water) && (
            <HabitChoice
              label={t("askTemperature")}
              name="temperature"
              values={["each", "three", "first"]}
              onChange={onHabits}
            />
          )}
          {current === "empty-loaded" && (
            <HabitChoice
              label={t("askEmpty")}
              name="empty"
              values={["each", "first"]}
              onChange={onHabits}
            />
          )}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}

function AddSeries({
  store,
  cursor,
  measureAgain,
}: Pick<ToolbarProps, "store" | "cursor" | "measureAgain">) {
  const shown = useGrid();
  // Measuring again takes the cursor to the new series, and the menu must not take it back.
  const [leaving, setLeaving] = useState(false);
  const { session, readings } = shown;
  const { bench } = session;
  const key = rowsKey(readings);
  const edit = (change: (series: Series[]) => Series[]) =>
    store.edit((draft) => withSeries(draft, change));
  const addRun = (medium?: Series["medium"]) =>
    edit((all) => [
      ...all,
      blankLike(
        key,
        all.findLast((one) => !one.table),
        medium ? { medium } : {},
      ),
    ]);
  const button = { variant: "default", leftSection: <Plus size={15} /> };
  if (!hasPoints(session)) {
    const medium = readings.series.some((one) => one.medium === "air") ? "water" : "air";
    if (bench.series === "single" && readings.series.some((one) => !one.table)) return null;
    return (
      <Button {...button} onClick={() => addRun(bench.media ? medium : undefined)}>
        {grid("addRun")}
      </Button>
    );
  }
  const stages = new Set(readings.series.flatMap((one) => (one.table ? [] : (one.stage ?? null))));
  const mark = (stage: Series["stage"]) => () => edit((all) => withStage(all, stage));
  return (
    <Menu position="bottom-end" returnFocus={!leaving} onOpen={() => setLeaving(false)}>
      <Menu.Target>
        <Button {...button}>{t("series")}</Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => openPoint(shown, { stage: readings.series[cursor()]?.stage })}>
          {grid("addPoint")}
        </Menu.Item>
        {canMeasureAgain(session, readings) && (
          <Menu.Item
            onClick={() => {
              setLeaving(true);
              measureAgain();
            }}
          >
            {grid("addAsLeft")}
            <AdjustNote />
          </Menu.Item>
        )}
        {bench.stages &&
          stages.size === 1 &&
          (stages.has(null) ? (
            <>
              <Menu.Item onClick={mark("as-found")}>{grid("markAsFound")}</Menu.Item>
              <Menu.Item onClick={mark("as-left")}>{grid("markAsLeft")}</Menu.Item>
            </>
          ) : (
            <Menu.Item onClick={mark(null)}>{grid("unmark")}</Menu.Item>
          ))}
      </Menu.Dropdown>
    </Menu>
  );
}

interface ToolbarProps {
  store: DraftStore;
  /** The series being worked on. */
  cursor: () => number;
  onReading: (grams: string) => void;
  onHabits: (changed: Partial<Habits>) => void;
  measureAgain: () => void;
  /** What stands beside the balance. */
  children: ReactNode;
}

export function Toolbar({
  store,
  cursor,
  onReading,
  onHabits,
  measureAgain,
  children,
}: ToolbarProps) {
  const {
    layout,
    readings: { mode },
  } = useGrid();
  if (!mode) {
    return (
      <Group gap="xs" justify="flex-end">
        {!!layout.weighed?.length && (
          <Box mr="auto">
            <BalanceControl onReading={onReading} />
          </Box>
        )}
        <AddTables />
        <AddSeries store={store} cursor={cursor} measureAgain={measureAgain} />
        <ImportRows store={store} cursor={cursor} />
      </Group>
    );
  }
  return (
    <Group gap="xs" justify="space-between">
      <Group gap="xs">
        <BalanceControl onReading={onReading} />
        {children}
      </Group>
      <Group gap="xs">
        <SegmentedControl
          aria-label={t("massUnit")}
          bg="var(--track)"
          transitionDuration={0}
          data={["g", "mg"]}
          value={layout.unit}
          onChange={(unit) => onHabits({ unit: unit as Habits["unit"] })}
        />
        <EntryOptions store={store} mode={mode} onHabits={onHabits} />
        <AddSeries store={store} cursor={cursor} measureAgain={measureAgain} />
        <ImportButton onClick={() => void importFile(store, cursor())}>
          {t("importFile")}
        </ImportButton>
      </Group>
    </Group>
  );
}

export function KeyHelp() {
  const keys = [
    ["Enter", t("keyNext")],
    ["Shift+Enter", t("keyBack")],
    ["← ↑ ↓ →", t("keyMove")],
    ["Ctrl+Enter", t("keyRow")],
    ["Ctrl+V", t("keyPaste")],
    ["Ctrl+Z", t("keyUndo")],
    ["Alt+X", t("keyExclude")],
  ];
  return (
    <Group gap="md" style={{ rowGap: 4 }} visibleFrom="md">
      {keys.map(([key, effect]) => (
        <Box key={key}>
          <Kbd size="xs">{key}</Kbd>{" "}
          <Text span size="xs" c="dimmed">
            {effect}
          </Text>
        </Box>
      ))}
    </Group>
  );
}
