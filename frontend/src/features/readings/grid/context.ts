import { createContext, use, type ClipboardEvent, type KeyboardEvent } from "react";
import type { Draft } from "../draft/model";
import type { Evaluated } from "../draft/useEvaluation";
import type { Layout } from "./layout";
import type { Sheet } from "./names";
import type { Texts } from "./texts";

export interface Editing {
  texts: Texts;
  type(field: string, text: string): void;
  focused(field: string): void;
  commit(field: string): void;
  keyDown(field: string, event: KeyboardEvent<HTMLInputElement>): void;
  paste(field: string, event: ClipboardEvent): void;
  edit(change: (draft: Draft) => Draft): void;
  toggleExcluded(series: number, row: number): void;
}

export interface Grid extends Sheet {
  draft: Draft;
  layout: Layout;
  evaluation: Evaluated | undefined;
  /** Whether the evaluation is up to date with the readings on screen. */
  current: boolean;
  /** What is wrong with a cell or a row, by field. */
  marks: Map<string, { tone: "error" | "warning"; message: string }>;
  /** Absent where the readings are only shown. */
  editing?: Editing;
  /** Guides the technician through a series' evaporation blank. */
  measureBlank?: (series: number) => void;
}

export const GridContext = createContext<Grid | null>(null);

export function useGrid(): Grid {
  const grid = use(GridContext);
  if (!grid) throw new Error("A cell is outside its grid");
  return grid;
}

export function marksOf(evaluation: Evaluated | undefined): Grid["marks"] {
  const problems = (evaluation?.problems ?? []).map((problem) => ({
    ...problem,
    severity: problem.code === "reading-missing" ? ("warning" as const) : ("error" as const),
  }));
  const all = [...(evaluation?.findings ?? []), ...problems].toSorted((a, b) =>
    b.severity.localeCompare(a.severity),
  );
  return new Map(
    all.map(({ field, severity, message }) => [field ?? "", { tone: severity, message }]),
  );
}
