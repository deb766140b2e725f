import { Anchor, Text } from "@mantine/core";
import { figure } from "@/i18n";
import { useGrid, type Grid } from "./context";
import classes from "./grid.module.css";
import { evaporationField } from "./layout";
import { lossOf } from "./loss";
import { t } from "./messages";
import { shownValue } from "./names";

export function showsEvaporation({ readings, layout, editing, marks }: Grid, index: number) {
  const series = readings.series[index]!;
  const asked = layout.evaporates(series) || marks.has(evaporationField(index));
  return !!series.evaporation_loss_g || (!!editing && asked);
}

/** The indications behind a series' evaporation, and the way to measure it. */
export function BlankNote({ index }: { index: number }) {
  const { readings, layout, measureBlank } = useGrid();
  const { evaporation_blank: blank, evaporation_loss_g: loss } = readings.series[index] ?? {};
  // A loss that was typed over no longer comes from the blank.
  const behind = blank && Number(lossOf(blank.start_g, blank.end_g)) === Number(loss?.value);
  const mass = (grams: string) => figure(shownValue("_g", grams, layout.unit), layout.unit);
  if (!behind && !measureBlank) return null;
  return (
    <Text size="xs" c="dimmed" className={classes.note}>
      {behind &&
        t("blankTaken", {
          start: mass(blank.start_g),
          end: mass(blank.end_g),
          seconds: blank.seconds,
        })}{" "}
      {measureBlank && (
        <Anchor component="button" type="button" onClick={() => measureBlank(index)}>
          {t("measureBlank")}
        </Anchor>
      )}
    </Text>
  );
}
