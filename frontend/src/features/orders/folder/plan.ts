/** What a set of files would do to an order's drafts. Nothing here writes. */

import type { Query, Schema } from "@/api";
import { toDraft, type Draft, type Session } from "../../readings/draft/model";
import { fill } from "../../readings/grid/edits";
import { landing, type Parsed } from "../../readings/grid/landing";
import type { Chosen } from "./files";

export type Part = Schema<"OrderFilePart">;
export type Stage = NonNullable<Schema<"ParsedWeighing">["stage"]>;

/** One instrument's readings on one sheet of one file, and what the user has said about them. */
export interface Row {
  key: string;
  source: Chosen;
  /** The choices that it was read with. */
  query: Query;
  part: Part;
  leftOut?: boolean;
  /** For weighings that state none. */
  stage?: Stage;
  /** The version of the draft whose readings the user agreed to replace. */
  replaces?: number;
  /** The draft that it went into. */
  written?: string;
  failure?: string;
}

export interface Standing {
  /** The other row that has readings for one of the same series. */
  rival?: Row;
  /** How many readings of the draft it would change or clear. */
  replaced: number;
  changes: string;
  problem: string;
  ready: boolean;
}

export function parsedOf({ part, stage }: Row): Parsed | null {
  if (!part.readings) return null;
  const weighings = part.readings.weighings.map((one) => ({ ...one, stage: one.stage ?? stage }));
  return { ...part.readings, weighings };
}

const seriesOf = (row: Row) =>
  (parsedOf(row)?.weighings ?? []).map(({ nominal, channel, stage }) => ({
    nominal: row.part.by_points && nominal ? Number(nominal) : null,
    rest: row.part.by_points ? `${channel ?? 1} ${stage === "as-left"}` : "",
  }));

function clash(one: Row, other: Row): boolean {
  const [ours, theirs] = [one, other].map((row) => [
    ...new Map(seriesOf(row).map((series) => [JSON.stringify(series), series])).values(),
  ]);
  // A weighing with no nominal is of the item's only volume.
  return !!ours?.some((a) =>
    theirs?.some((b) => a.rest === b.rest && (a.nominal ?? b.nominal) === (b.nominal ?? a.nominal)),
  );
}

const isOffered = (row: Row) =>
  !row.leftOut && !row.written && !!row.part.readings && !row.part.questions.length;

/** `session` is the item's draft, if it has one. */
export function standingOf(row: Row, rows: Row[], session: Session | undefined): Standing {
  const parsed = parsedOf(row);
  if (!parsed || !isOffered(row)) return { replaced: 0, changes: "", problem: "", ready: false };
  const rival = rows.find(
    (other) =>
      other !== row &&
      other.part.item_id === row.part.item_id &&
      isOffered(other) &&
      clash(row, other),
  );
  const lands = session && landing(session, toDraft(session), parsed, 0);
  const { replaced = 0, changes = "", problem = "" } = lands ?? {};
  const agreed = !replaced || row.replaces === session?.version;
  return { rival, replaced, changes, problem, ready: !rival && !problem && agreed };
}

/** The draft with the readings of all these rows, or why it cannot take them. */
export function filled(session: Session, rows: Row[]): Draft | { problem: string } {
  let draft = toDraft(session);
  // With files of several days, the calibration is of the last.
  const day = (row: Row) => row.part.readings?.calibrated_on ?? "";
  for (const row of rows.toSorted((one, other) => day(one).localeCompare(day(other)))) {
    const parsed = parsedOf(row);
    const lands = parsed && landing(session, draft, parsed, 0);
    if (lands?.problem) return { problem: lands.problem };
    if (lands) draft = fill(lands.draft, lands.cells);
  }
  return draft;
}
