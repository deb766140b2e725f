import { Anchor, Text } from "@mantine/core";
import { notify } from "@/api";
import { formatDate, today } from "@/i18n";
import { openAirImport } from "@/imports";
import { confirmAction } from "@/kit";
import {
  AIR_CELLS,
  hasReadings,
  reading,
  type Readings,
  type Series,
} from "../readings/draft/model";
import type { DraftStore } from "../readings/draft/store";
import { useGrid } from "../readings/grid/context";
import { setField } from "../readings/grid/edits";
import classes from "../readings/grid/grid.module.css";
import { t as grid } from "../readings/grid/messages";
import { t } from "./messages";

type Medium = NonNullable<Series["medium"]> | null;

/** The logger's readings replace those of the same medium, after a question if any was typed. */
function take(store: DraftStore, medium: Medium, logged: Readings["air"]) {
  const own = (row: Readings["air"][number]) => (row.medium ?? null) === medium;
  const action = () => {
    store.edit((draft) =>
      setField(draft, "readings.air", [
        ...draft.readings.air.filter((row) => !own(row)),
        ...logged,
      ]),
    );
    notify(t("airTaken", { count: logged.length }));
  };
  const typed = store.state.draft.readings.air.some(
    (row) => own(row) && AIR_CELLS.some((cell) => row[cell]),
  );
  if (!typed) return action();
  confirmAction({
    title: t("airReplace"),
    message: t("airReplaceHelp"),
    confirm: grid("replace"),
    action,
  });
}

function importAir(store: DraftStore, medium: Medium) {
  const { session, draft } = store.state;
  const day = draft.calibrated_on ?? today();
  const { created_at: from, updated_at: to } = session;
  // The draft's own times say when the work was done only if it was weighed on that day.
  const weighed = draft.readings.series.some(hasReadings);
  const timed = !medium && weighed && [from, to].every((at) => formatDate(at) === formatDate(day));
  openAirImport({
    day,
    ...(timed && { from, to }),
    onDone: (air) =>
      take(
        store,
        medium,
        air.map((row) => ({
          ...Object.fromEntries(AIR_CELLS.map((cell) => [cell, reading(row[cell])])),
          medium,
        })),
      ),
  });
}

/** A sinker's two weighings each take their own span of the logger's file. */
export function AirFromLogger({ store }: { store: DraftStore }) {
  const media: Medium[] = useGrid().session.bench.media ? ["air", "water"] : [null];
  return (
    <Text size="xs" className={`${classes.note} ${classes.footer}`}>
      {media.map((medium) => (
        <Anchor
          key={medium}
          component="button"
          type="button"
          onClick={() => importAir(store, medium)}
        >
          {t("airFromLogger")}
          {medium && ` (${grid(`during-${medium}`).toLowerCase()})`}
        </Anchor>
      ))}
    </Text>
  );
}
