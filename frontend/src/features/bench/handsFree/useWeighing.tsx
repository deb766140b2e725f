import { openDialog } from "@/kit";
import type { DraftStore } from "../../readings/draft/store";
import { evaporationField, type Layout } from "../../readings/grid/layout";
import { pageName, seriesName } from "../../readings/grid/names";
import { sharersOf } from "../../readings/grid/sharing";
import type { useEditing } from "../../readings/grid/useEditing";
import { Blank } from "./Blank";
import { t } from "./messages";
import { usePace, useWeighingTimes } from "./pace";
import { HandsFreeStatus, PaceControl } from "./PaceControl";
import { useHandsFree } from "./useHandsFree";

/** Joins hands-free capture, the cycle timer and the evaporation blank. */
export function useWeighing(
  store: DraftStore,
  entry: ReturnType<typeof useEditing>,
  layout: Layout,
  shown: boolean,
) {
  const [pace, setPace] = usePace(store.state.session.procedure_id);
  const { cycleFrom, secondsOf } = useWeighingTimes(store);
  const sharers = (index: number) =>
    sharersOf(store.state.draft.readings.series, index, "evaporation");

  function measureBlank(index: number, handsFree = false) {
    const { session, draft } = store.state;
    const [first = index, ...others] = sharers(index);
    const name = (others.length ? pageName : seriesName)({ session, ...draft }, first);
    const seconds = sharers(index).map(secondsOf).findLast(Boolean) ?? null;
    const own = { store, index, seconds, handsFree, unit: layout.unit, sound: pace.sound };
    const done = (close: () => void) => () => {
      close();
      // After the dialog has given its focus back.
      setTimeout(() => entry.moveOn(evaporationField(first)), 20);
    };
    openDialog(t("blankTitle", { name }), (close) => <Blank {...own} close={done(close)} />, "md");
  }

  function onSeries(index: number) {
    const series = store.state.draft.readings.series[index]!;
    const due = layout.evaporates(series) && !series.evaporation_loss_g;
    if (due && sharers(index).at(-1) === index) measureBlank(index, true);
  }

  const hands = useHandsFree({ store, entry, pace, shown, onSeries });
  return {
    onReading: hands.onReading,
    measureBlank,
    control: <PaceControl hands={hands} pace={pace} onPace={setPace} cycleFrom={cycleFrom} />,
    status: <HandsFreeStatus hands={hands} />,
  };
}
