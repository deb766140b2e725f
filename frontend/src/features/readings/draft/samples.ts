/** Drafts for tests. Their readings are synthesised. */

import { toDraft, type Session } from "./model";

type Stored = Session["readings"];

/** Two points of three blank rows. */
export function sampleSession(readings: Partial<Stored> = {}): Session {
  const series = ["10", "100"].map((nominal) => ({ nominal, weighings: [{}, {}, {}] }));
  const own = { id: "1", version: 1, status: "draft", standards: {}, bench: { rows: "weighings" } };
  return { ...own, readings: { mode: "tared", air: [{}, {}], series, ...readings } } as Session;
}

export const sampleDraft = (readings?: Partial<Stored>) => toDraft(sampleSession(readings));

export const weighingField = (series: number, row: number, cell: string) =>
  `readings.series.${series}.weighings.${row}.${cell}`;
