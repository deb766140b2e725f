import { useEffect, useEffectEvent, useRef, useState } from "react";
import { notify } from "@/api";
import { balance, LoadWatcher, useBalanceIsOpen, type Load, type Progress } from "@/balance";
import type { DraftStore } from "../../readings/draft/store";
import { dialogIsOpen, type useEditing } from "../../readings/grid/useEditing";
import { awaitedAt, type Awaited } from "./expected";
import { t } from "./messages";
import type { Pace } from "./pace";
import { beep } from "./sound";

interface Options {
  store: DraftStore;
  entry: ReturnType<typeof useEditing>;
  pace: Pace;
  /** The grid is on screen. */
  shown: boolean;
  /** A series has just had its last weighing. */
  onSeries: (index: number) => void;
}

/** Fills the grid from the balance as each load settles. It starts off for every calibration. */
export function useHandsFree({ store, entry, pace, shown, onSeries }: Options) {
  const [wanted, setWanted] = useState(false);
  const [progress, setProgress] = useState<Progress | "noCell">("noStart");
  const [withStart, setWithStart] = useState(false);
  const watcher = useRef<LoadWatcher>(null);
  const possible = useBalanceIsOpen() && !!store.state.session.bench.grams_per_unit;
  const on = wanted && possible;

  const awaited = () =>
    awaitedAt(store.state.draft.readings, entry.target(), store.state.session.bench.grams_per_unit);

  function enter({ start, grams }: Load, cell: Awaited | null) {
    if (cell?.withStart && start) entry.capture(start);
    entry.capture(grams);
    if (pace.sound) beep("taken");
    if (cell && awaited()?.series !== cell.series) onSeries(cell.series);
  }

  const see = useEffectEvent((own: LoadWatcher, line: Parameters<LoadWatcher["see"]>[0]) => {
    if (dialogIsOpen()) return;
    const [cell, before] = [awaited(), own.progress];
    const load = cell && own.see(line, cell, pace.hold * 1000, Date.now());
    if (load) enter(load, cell);
    const wrong = own.progress === "unexpected" || own.progress === "grew";
    if (wrong && own.progress !== before && pace.sound) beep("wrong");
    setProgress(cell ? own.progress : "noCell");
    setWithStart(!!cell?.withStart);
  });
  useEffect(() => {
    if (!on || !shown) return;
    const own = (watcher.current = new LoadWatcher());
    const stop = balance.watch((line) => see(own, line));
    return () => {
      watcher.current = null;
      stop();
    };
  }, [on, shown]);

  /** A value that the technician asked for, or printed. */
  function onReading(grams: string) {
    const [own, cell] = [watcher.current, awaited()];
    if (!own) return entry.capture(grams);
    if (cell && !cell.withStart && own.justTook(grams, cell, Date.now())) {
      return notify(t("takenAlready"), "yellow");
    }
    enter(own.take(grams, cell, Date.now()), cell);
  }

  return { possible, on, setOn: setWanted, progress, withStart, onReading };
}

export type HandsFree = ReturnType<typeof useHandsFree>;
