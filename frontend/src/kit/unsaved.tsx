import {
  createContext,
  use,
  useEffect,
  useEffectEvent,
  useState,
  useSyncExternalStore,
  type ReactNode,
} from "react";

/** A part of the screen that can go away by itself: a dialog, or the panel of a tab. */
export interface Region {
  /** A dialog of the stack stays open when the page under it changes. */
  outlivesPage?: boolean;
}

export interface Work {
  /** The regions around it, from the outside in. */
  within: Region[];
  unsaved: () => boolean;
}

interface Question {
  discard: () => void;
  stay: () => void;
}

const Regions = createContext<Region[]>([]);
const works = new Set<Work>();
/** What the person has just agreed to lose, so that one departure asks once. */
const given = new Set<Work>();
const listeners = new Set<() => void>();
let question: Question | null = null;

function show(next: Question | null) {
  question = next;
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const useQuestion = () => useSyncExternalStore(subscribe, () => question);

/** Work that is still on screen after it was given up is guarded again. */
export const guardAgain = (): void => given.clear();

export const unsavedWork = (lost: (work: Work) => boolean = () => true): Work[] =>
  [...works].filter((work) => lost(work) && !given.has(work) && work.unsaved());

/** Calls `go` at once if nothing would be lost, and otherwise only if the person agrees. */
export function askToLose(lost: Work[], go: () => void, stay?: () => void): void {
  if (!lost.length) return go();
  show({
    discard: () => {
      lost.forEach((work) => given.add(work));
      show(null);
      go();
    },
    stay: () => {
      show(null);
      stay?.();
    },
  });
}

/** Asks before `go`, if anything is unsaved in `region`; without one, anywhere. */
export function confirmLeave(go: () => void, region?: Region): void {
  askToLose(
    unsavedWork(({ within }) => !region || within.includes(region)),
    go,
  );
}

/**
 * Guards state that is held outside a form. Give a function if the answer can change in the same
 * event as the departure, as it does between a save and the `close()` or `navigate()` after it.
 */
export function useUnsaved(unsaved: boolean | (() => boolean)): void {
  const within = use(Regions);
  const now = useEffectEvent(() => (typeof unsaved === "function" ? unsaved() : unsaved));
  useEffect(() => {
    const work = { within, unsaved: () => now() };
    works.add(work);
    return () => void works.delete(work);
  }, [within]);
}

/** `leave(go)` asks before `go`, if the enclosing dialog, tab or page has unsaved work. */
export function useLeave(): (go: () => void) => void {
  const region = use(Regions).at(-1);
  return (go) => confirmLeave(go, region);
}

export const useRegion = (outlivesPage = false): Region => useState({ outlivesPage })[0];

export function InRegion({ region, children }: { region: Region; children: ReactNode }) {
  const outer = use(Regions);
  const [within] = useState(() => [...outer, region]);
  return <Regions value={within}>{children}</Regions>;
}
