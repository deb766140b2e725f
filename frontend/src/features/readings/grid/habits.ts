import { useState } from "react";
import type { Readings, Series, Session } from "../draft/model";
import { columnsOf, type Habits, type Layout } from "./layout";
import { hasPoints } from "./names";

/** How this person works with this procedure, remembered in this browser. */
export function useHabits(session: Session) {
  const key = `menisco.habits.${session.procedure_id}`;
  const [habits, setHabits] = useState<Habits>(() => ({
    unit: "g",
    temperature: hasPoints(session) ? "three" : "each",
    empty: "each",
    ...JSON.parse(localStorage.getItem(key) ?? "{}"),
  }));
  const change = (changed: Partial<Habits>) => {
    setHabits({ ...habits, ...changed });
    localStorage.setItem(key, JSON.stringify({ ...habits, ...changed }));
  };
  return [habits, change] as const;
}

export function layoutOf(session: Session, readings: Readings, habits: Habits): Layout {
  const { rows, columns, tables, evaporation_below: limit } = session.bench;
  return {
    ...habits,
    columns:
      rows === "rows"
        ? columns.map(({ name }) => name)
        : columnsOf(readings, session.weighing === "substitution"),
    tables: Object.fromEntries(
      tables.map((one) => [one.name, one.columns.map(({ name }) => name)]),
    ),
    weighed: [...columns, ...tables.flatMap((one) => one.columns)].flatMap((one) =>
      one.weighed ? one.name : [],
    ),
    evaporates: ({ nominal }: Series) => !!nominal && !!limit && Number(nominal) < Number(limit),
  };
}
