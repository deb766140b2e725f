import { useLocalStorage } from "@mantine/hooks";
import { useEffect, useEffectEvent, useState } from "react";
import { rowsOf, seriesIdentity, type Readings, type Series } from "../../readings/draft/model";
import type { DraftStore } from "../../readings/draft/store";
import { ends } from "../../readings/grid/layout";

export interface Pace {
  /** For how many seconds a load must hold still. */
  hold: number;
  /** The seconds from one weighing to the sound for the next; 0 for no timer. */
  cycle: number;
  sound: boolean;
}

/** Remembered in this browser, for each procedure. */
export const usePace = (procedureId: string) =>
  useLocalStorage<Pace>({
    key: `menisco.pace.${procedureId}`,
    defaultValue: { hold: 2, cycle: 0, sound: true },
    getInitialValueInEffect: false,
  });

const weighedIn = ({ mode }: Readings, series: Series | undefined) =>
  rowsOf(series).filter((row) => row[ends(mode)[1]]).length;

/** Notes when each weighing is entered on this page, typed or captured. */
export function useWeighingTimes(store: DraftStore) {
  const [times] = useState(() => new Map<string, number[]>());
  /** When the last weighing was entered, while its series has more to come. */
  const [cycleFrom, setCycleFrom] = useState<number | null>(null);
  useEffect(() => {
    let before = store.state.draft.readings;
    return store.subscribe(() => {
      const { readings } = store.state.draft;
      readings.series.forEach((series, index) => {
        const [count, key] = [weighedIn(readings, series), seriesIdentity(series)];
        if (count !== weighedIn(before, before.series[index]) + 1) return;
        times.set(key, [...(count > 1 ? (times.get(key) ?? []) : []), Date.now()]);
        setCycleFrom(count < rowsOf(series).length ? Date.now() : null);
      });
      before = readings;
    });
  }, [store, times]);

  /** How long a series took, its first weighing included. Null unless it was all entered here. */
  function secondsOf(index: number): number | null {
    const { readings } = store.state.draft;
    const series = readings.series[index];
    const own = (series && times.get(seriesIdentity(series))) ?? [];
    if (own.length < Math.max(2, weighedIn(readings, series))) return null;
    const cycle = (own.at(-1)! - own[0]!) / (own.length - 1);
    return Math.max(1, Math.round((cycle * own.length) / 1000));
  }
  return { cycleFrom, secondsOf };
}

/** The whole seconds left until `end`. `onEnd` is called when they run out. */
export function useCountdown(end: number | null, onEnd: () => void): number | null {
  const [tick, setTick] = useState<{ end: number; left: number } | null>(null);
  const ended = useEffectEvent(onEnd);
  useEffect(() => {
    if (end === null || end <= Date.now()) return;
    const timer = setInterval(() => {
      const left = Math.max(0, Math.ceil((end - Date.now()) / 1000));
      setTick((shown) => (shown?.end === end && shown.left === left ? shown : { end, left }));
      if (left) return;
      clearInterval(timer);
      ended();
    }, 50);
    return () => clearInterval(timer);
  }, [end]);
  return tick && tick.end === end ? tick.left : null;
}
