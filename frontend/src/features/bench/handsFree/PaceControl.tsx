import {
  ActionIcon,
  Badge,
  Checkbox,
  Group,
  NumberInput,
  Popover,
  Stack,
  Switch,
  Text,
} from "@mantine/core";
import { Timer } from "lucide-react";
import { useGrid } from "../../readings/grid/context";
import classes from "../Bench.module.css";
import { t } from "./messages";
import { useCountdown, type Pace } from "./pace";
import { beep } from "./sound";
import type { HandsFree } from "./useHandsFree";

interface Props {
  hands: HandsFree;
  pace: Pace;
  onPace: (pace: Pace) => void;
  /** When the running cycle began. */
  cycleFrom: number | null;
}

function Options({ hands, pace, onPace }: Omit<Props, "cycleFrom">) {
  const seconds = { allowDecimal: false, allowNegative: false, hideControls: true };
  return (
    <Popover position="bottom-start" width={300} trapFocus returnFocus zIndex={150}>
      <Popover.Target>
        <ActionIcon variant="subtle" color="gray" aria-label={t("pace")} title={t("pace")}>
          <Timer size={16} />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="sm">
          <NumberInput
            {...seconds}
            label={t("cycle")}
            description={t("cycleHelp")}
            max={600}
            clampBehavior="strict"
            value={pace.cycle || ""}
            onChange={(cycle) => onPace({ ...pace, cycle: Number(cycle) })}
          />
          {hands.possible && (
            <NumberInput
              {...seconds}
              label={t("hold")}
              description={t("holdHelp")}
              min={1}
              max={120}
              defaultValue={pace.hold}
              onChange={(hold) => Number(hold) >= 1 && onPace({ ...pace, hold: Number(hold) })}
            />
          )}
          <Checkbox
            label={t("sound")}
            checked={pace.sound}
            onChange={({ target }) => onPace({ ...pace, sound: target.checked })}
          />
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}

/** The switch for hands-free weighing, and the cycle timer, which also serves typed readings. */
export function PaceControl({ hands, pace, onPace, cycleFrom }: Props) {
  const end = pace.cycle && cycleFrom ? cycleFrom + pace.cycle * 1000 : null;
  const left = useCountdown(end, () => pace.sound && beep("due"));
  return (
    <Group gap="xs">
      {hands.possible && (
        <Switch
          label={t("handsFree")}
          checked={hands.on}
          onChange={({ target }) => hands.setOn(target.checked)}
        />
      )}
      <Options hands={hands} pace={pace} onPace={onPace} />
      {left !== null && (
        <Badge role="timer" color={left ? "gray" : "petrol"} variant={left ? "light" : "filled"}>
          {left ? t("secondsLeft", { seconds: left }) : t("cycleOver")}
        </Badge>
      )}
    </Group>
  );
}

/** What hands-free weighing is waiting for. It has a line of its own, to be read from afar. */
export function HandsFreeStatus({ hands: { on, progress, withStart } }: { hands: HandsFree }) {
  const { mode } = useGrid().readings;
  if (!on) return null;
  const start = mode === "tared" ? "tare" : withStart ? "takeStart" : "backToStart";
  const wrong = progress === "unexpected" || progress === "grew";
  return (
    <Text
      component="output"
      size="lg"
      fw={600}
      c={wrong ? "red" : undefined}
      className={classes.progress}
      data-progress={progress}
    >
      {t(progress === "noStart" ? start : progress)}
    </Text>
  );
}
