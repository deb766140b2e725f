import { useState } from "react";
import type { Readings, Series, Session } from "../draft/model";
import { columnsOf, type Habits, type Layout } from "./layout";
import { isVolume } from "./names";

const IN_MICROLITRES = { µL: 1, mL: 1e3, L: 1e6 };

/** Below this, evaporation must be measured (Cgcre volume guidance 13.6). */
const EVAPORATES_BELOW_UL = 50;

/** How this person works with this procedure, remembered in this browser. */
export function useHabits(session: Session) {
  const key = `menisco.habits.${session.procedure_id}`;
  const [habits, setHabits] = useState<Habits>(() => ({
    unit: "g",
    temperature: isVolume(session) ? "three" : "each",
    empty: "each",
    ...JSON.parse(localStorage.getItem(key) ?? "{}"),
  }));
  const change = (changed: Partial<Habits>) => {
    setHabits({ ...habits, ...changed });
    localStorage.setItem(key, JSON.stringify({ ...habits, ...changed }));
  };
  return [habits, change] as const;
}

export const layoutOf = (session: Session, readings: Readings, habits: Habits): Layout => ({
  ...habits,
  columns: columnsOf(readings, session.weighing === "substitution"),
  evaporates: ({ nominal }: Series) =>
    !!nominal &&
    Number(nominal) * IN_MICROLITRES[session.instrument.unit ?? "mL"] < EVAPORATES_BELOW_UL,
});
