import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent } from "react";
import { flushSync } from "react-dom";
import { notify } from "@/api";
import { parseBalanceText } from "@/balance";
import { figure } from "@/i18n";
import { confirmAction, useUnsaved } from "@/kit";
import { reading, rowsOf, type Reading } from "../draft/model";
import type { DraftStore } from "../draft/store";
import { neighbour } from "./arrows";
import type { Editing } from "./context";
import { readingAt, setField, setShared, withRows } from "./edits";
import { fromGrams, readEntry } from "./entry";
import { layoutOf } from "./habits";
import {
  captureTarget,
  cellField,
  isMass,
  isOwnColumn,
  isWeighed,
  locate,
  nextStop,
  routeOf,
  type Habits,
} from "./layout";
import { t } from "./messages";
import { placeName, rowName, shownValue, unitOf } from "./names";
import { pasteBlock } from "./pasting";
import { Texts } from "./texts";

const inputOf = (field: string) =>
  document.querySelector<HTMLInputElement>(`[data-field="${field}"]`);

export const dialogIsOpen = () => !!document.querySelector("[aria-modal=true]");

interface Surroundings {
  /** Puts the page that holds this field on screen. */
  reveal(field: string): void;
  /** Enter was pressed in the last cell. */
  finished(): void;
}

/**
 * The grid's keyboard, paste and balance. It reads the store, never what was last rendered:
 * a balance that types may send its next line before React has drawn the one before.
 */
export function useEditing(store: DraftStore, habits: Habits, around: Surroundings) {
  const [texts] = useState(() => new Texts());
  const [problems, setProblems] = useState<Record<string, string | undefined>>({});
  const cursor = useRef<string>(undefined);

  // Text that is no reading is in no draft.
  useUnsaved(Object.values(problems).some(Boolean));

  const sheet = () => ({ session: store.state.session, readings: store.state.draft.readings });
  const layout = () => layoutOf(store.state.session, sheet().readings, habits);
  const route = () => routeOf(sheet().readings, layout());
  const filled = (field: string) => !!readingAt(store.state.draft, field) || !!texts.get(field);

  function setText(field: string, text: string | undefined) {
    texts.set(field, text);
    setProblems((all) => (all[field] ? { ...all, [field]: undefined } : all));
  }

  function focus(field: string | undefined) {
    if (!field) return;
    if (!inputOf(field)) flushSync(() => around.reveal(field));
    inputOf(field)?.focus();
  }

  function write(field: string, entered: Reading | null) {
    const old = readingAt(store.state.draft, field);
    const unchanged = old?.value === entered?.value;
    // A shared reading is written even so: the other channels may lack it.
    if (unchanged && !field.includes(".shared_water.")) return;
    const action = () => store.edit((draft) => setShared(draft, field, entered));
    if (!old || unchanged || !store.state.foreign.has(field)) return action();
    const show = (one: Reading | null) =>
      figure(
        one && shownValue(field, one.value, habits.unit),
        unitOf(store.state.session, field, habits.unit),
      );
    const message = t("replaceHelp", {
      name: placeName(sheet(), field) ?? "",
      theirs: show(old),
      mine: show(entered),
    });
    confirmAction({ title: t("replaceTitle"), message, confirm: t("replace"), action });
  }

  /** False if the text is no reading: it then stays in its cell, marked. */
  function commit(field: string): boolean {
    const text = texts.get(field);
    if (text === undefined) return true;
    const own = unitOf(store.state.session, field, habits.unit);
    const entry = readEntry(field, text, habits.unit, "typed", own);
    if ("problem" in entry) {
      setProblems((all) => ({ ...all, [field]: entry.problem }));
      return false;
    }
    setText(field, undefined);
    write(field, entry.reading);
    return true;
  }

  /** The cell that the balance's next value will fill. */
  const target = () => captureTarget(route(), cursor.current, filled, layout());

  function capture(grams: string) {
    const field = target();
    if (!field) return notify(t("noFreeCell", { value: figure(grams, "g") }), "red");
    const value = fromGrams(grams, field, unitOf(store.state.session, field, habits.unit));
    store.edit((draft) => setField(draft, field, reading(value, "captured")));
    // Moving the cursor now would cut short a temperature that is being typed.
    const busy = texts.get(cursor.current ?? "") !== undefined || dialogIsOpen();
    if (!busy) focus(nextStop(route(), field) ?? field);
  }

  function toggleExcluded(series: number, row: number) {
    const field = cellField(sheet().readings, series, row, "excluded_reason");
    const set = (reason: string | null) => store.edit((draft) => setField(draft, field, reason));
    if (readingAt(store.state.draft, field)) return set(null);
    confirmAction({
      title: t("excludeRow", { name: rowName(store.state.session, row) }),
      message: t("excludeHelp"),
      confirm: t("exclude"),
      reason: true,
      action: (reason) => set(reason.trim().replace(/\s+/g, " ")),
    });
  }

  function enter(field: string, input: HTMLInputElement, backwards: boolean) {
    // A balance that types does not know that the cursor is on a temperature.
    const astray = sheet().readings.mode
      ? !isMass(field)
      : !!layout().weighed?.length && !isOwnColumn(field);
    const line = astray ? parseBalanceText(texts.get(field) ?? "") : null;
    if (line && "grams" in line) {
      setText(field, undefined);
      return capture(line.grams);
    }
    if (!commit(field)) return input.select();
    const next = nextStop(route(), field, backwards);
    if (next) focus(next);
    else if (!backwards) around.finished();
  }

  function keyDown(field: string, event: KeyboardEvent<HTMLInputElement>) {
    const { key, code, currentTarget: input } = event;
    const control = event.ctrlKey || event.metaKey;
    const { series = -1, row } = locate(field) ?? {};
    const to = !event.shiftKey && !control && neighbour(input, key);
    if (key === "Enter" && control && row !== undefined) {
      if (!commit(field)) return;
      const rows = rowsOf(sheet().readings.series[series]).length;
      flushSync(() => store.edit((draft) => withRows(draft, series, rows + 1)));
      focus(
        nextStop(route(), cellField(sheet().readings, series, rows - 1, layout().columns.at(-1)!)),
      );
    } else if (key === "Enter") enter(field, input, event.shiftKey);
    else if (key === "Escape") setText(field, undefined);
    else if (to) to.focus();
    else if (control && code === "KeyZ" && texts.get(field) === undefined) store.undo();
    else if (event.altKey && code === "KeyX" && row !== undefined) {
      if (commit(field)) toggleExcluded(series, row);
    } else return;
    event.preventDefault();
  }

  const commitAll = () => texts.fields().map(commit).every(Boolean);
  const leave = useEffectEvent(commitAll);
  useEffect(() => {
    const onLeave = () => void leave();
    window.addEventListener("pagehide", onLeave);
    return () => {
      window.removeEventListener("pagehide", onLeave);
      onLeave();
    };
  }, []);

  const editing: Editing = {
    texts,
    type: setText,
    focused: (field) => (cursor.current = field),
    // Do not save a half-typed figure when a dialog or another window takes the focus.
    commit: (field) =>
      document.activeElement !== inputOf(field) && !dialogIsOpen() && commit(field),
    keyDown,
    paste(field, event) {
      const text = event.clipboardData.getData("text/plain");
      if (!pasteBlock(store, store.state.session, layout(), field, text)) return;
      event.preventDefault();
      setText(field, undefined);
    },
    edit: (change) => store.edit(change),
    toggleExcluded,
  };

  /** Where the work stopped: the first blank that Enter visits after the last reading of a series. */
  function resume(onThisPage: boolean) {
    const due = route()
      .filter((stop) => stop.due)
      .map((stop) => stop.field);
    const last = due.findLastIndex(
      (field) => (isWeighed(field) || isOwnColumn(field)) && filled(field),
    );
    const field = due.find((one, index) => index > last && !filled(one));
    return field && (!onThisPage || inputOf(field)) ? field : undefined;
  }

  /** The first blank that Enter visits among these series, or else their first cell. */
  function firstOf(series: number[]) {
    const own = route().filter(
      ({ field, due }) => due && series.includes(locate(field)?.series ?? -1),
    );
    return (own.find(({ field }) => !filled(field)) ?? own[0])?.field;
  }

  return {
    editing,
    problems,
    capture,
    commitAll,
    focus,
    resume,
    firstOf,
    /** Goes on from a cell that was filled for the technician, if the cursor is on it. */
    moveOn: (field: string) =>
      cursor.current === field && filled(field) && focus(nextStop(route(), field)),
    target,
    cursor: () => cursor.current,
    /** Moves the place where the balance writes, and leaves the focus where it is. */
    park: (field: string | undefined) => void (cursor.current = field),
  };
}
