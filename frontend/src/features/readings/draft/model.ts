/** A draft as the bench holds it. It uses the API's paths, so the field of an error names a cell. */

import type { Schema } from "@/api";
import { same, type MergeRules, type Path } from "./merge";

export type Session = Schema<"SessionOut">;
export type Evaluation = Schema<"EvaluationOut">;
type Stored = Required<Session["readings"]>;
type StoredSeries = Stored["series"][number];

export type Mode = Stored["mode"];
export type Origin = "typed" | "captured" | "imported";

/** A value is stored with its origin, so that a merge always takes both from the same side. */
export interface Reading {
  value: string;
  origin?: Exclude<Origin, "typed">;
}

export const WEIGHING_CELLS = [
  "empty_g",
  "loaded_g",
  "reference_weights_g",
  "temperature_c",
] as const;
export const AIR_CELLS = ["temperature_c", "pressure_hpa", "humidity_pct"] as const;
export const SHARED_CELLS = ["start_c", "middle_c", "end_c"] as const;
export type SharedCell = (typeof SHARED_CELLS)[number];
export type WeighingCell = (typeof WEIGHING_CELLS)[number];
export type AirCell = (typeof AIR_CELLS)[number];

type Cells<Name extends string> = Partial<Record<Name, Reading | null>>;

/** A weighing, or else a reading under the name of each of the method's own columns. */
export type Row = Cells<WeighingCell> & { excluded_reason?: string | null };

/** The field in which a method's series hold their rows. */
export type RowsKey = Session["bench"]["rows"];

export interface Series
  extends
    Partial<Omit<StoredSeries, RowsKey | "evaporation_loss_g" | "shared_water">>,
    Partial<Record<RowsKey, Row[]>> {
  evaporation_loss_g?: Reading | null;
  shared_water?: Cells<SharedCell> | null;
}

export interface Readings extends Omit<Stored, "mode" | "air" | "series"> {
  /** The way of weighing. A method that does not weigh has none. */
  mode?: Mode;
  air: (Cells<AirCell> & Pick<Series, "medium">)[];
  series: Series[];
}

// prettier-ignore
const SETUP = [
  "received_on", "calibrated_on", "place", "item_condition", "remarks", "language", "standards",
  "water_batch_id", "reference_temperature_c", "liquid_expansion_per_c", "technique", "conformity",
  "budget_annex", "calibration_line", "amendment_reason", "amendment_changes",
  "no_as_found_reason",
] as const;

export type Draft = Pick<Session, (typeof SETUP)[number]> & { readings: Readings };

const mapNames = <Name extends string, Value>(
  names: readonly Name[],
  value: (name: Name) => Value,
) => Object.fromEntries(names.map((name) => [name, value(name)])) as Record<Name, Value>;

export const reading = (value: string | null | undefined, origin?: Origin): Reading | null =>
  value == null ? null : origin && origin !== "typed" ? { value, origin } : { value };

export const rowsKey = ({ mode }: Readings): RowsKey => (mode ? "weighings" : "rows");

export const rowsOf = (series: Series | undefined): Row[] =>
  series?.weighings ?? series?.rows ?? [];

export const filledCells = (row: Row) =>
  Object.entries(row).filter(
    (cell): cell is [string, Reading] => cell[0] !== "excluded_reason" && !!cell[1],
  );

export const readingsIn = (row: Row): Reading[] => filledCells(row).map(([, cell]) => cell);

const draftWeighing = (row: NonNullable<StoredSeries["weighings"]>[number]): Row => ({
  ...mapNames(WEIGHING_CELLS, (name) => reading(row[name], row.origins?.[name])),
  excluded_reason: row.excluded_reason,
});

const draftRow = ({
  excluded_reason,
  origins,
  ...cells
}: NonNullable<StoredSeries["rows"]>[number]): Row => ({
  ...mapNames(Object.keys(cells), (name) => reading(cells[name] as string | null, origins?.[name])),
  excluded_reason,
});

export function toDraft(session: Session): Draft {
  // These fields are optional in a request, but the server always sends them.
  const { mode, air, series, ...rest } = session.readings as Stored;
  const weighs = session.bench.rows === "weighings";
  const readings: Readings = {
    ...(weighs && { mode }),
    ...rest,
    air: air.map((row) => ({ ...row, ...mapNames(AIR_CELLS, (name) => reading(row[name])) })),
    series: series.map(({ weighings = [], rows = [], ...one }) => ({
      ...one,
      evaporation_loss_g: reading(one.evaporation_loss_g),
      shared_water:
        one.shared_water && mapNames(SHARED_CELLS, (name) => reading(one.shared_water?.[name])),
      ...(weighs ? { weighings: weighings.map(draftWeighing) } : { rows: rows.map(draftRow) }),
    })),
  };
  return { ...mapNames(SETUP, (name) => session[name]), readings } as Draft;
}

function storedWeighing(row: Row) {
  const marked = WEIGHING_CELLS.filter(
    (name) => name !== "reference_weights_g" && row[name]?.origin,
  );
  return {
    ...mapNames(WEIGHING_CELLS, (name) => row[name]?.value),
    origins: mapNames(marked, (name) => row[name]?.origin ?? ("typed" as const)),
    excluded_reason: row.excluded_reason,
  };
}

// The generated type takes `origins` for one more column of figures.
const storedRow = (row: Row): { excluded_reason: string | null } => ({
  ...Object.fromEntries(filledCells(row).map(([name, { value }]) => [name, value])),
  ...(readingsIn(row).some(({ origin }) => origin) && {
    origins: Object.fromEntries(
      filledCells(row).flatMap(([name, { origin }]) => (origin ? [[name, origin]] : [])),
    ),
  }),
  excluded_reason: row.excluded_reason ?? null,
});

export const storedReadings = ({ air, series, ...rest }: Readings) => ({
  ...rest,
  air: air.map((row) => ({ ...row, ...mapNames(AIR_CELLS, (name) => row[name]?.value) })),
  series: series.map((one) => ({
    ...one,
    evaporation_loss_g: one.evaporation_loss_g?.value,
    shared_water:
      one.shared_water && mapNames(SHARED_CELLS, (name) => one.shared_water?.[name]?.value),
    weighings: one.weighings?.map(storedWeighing),
    rows: one.rows?.map(storedRow),
  })),
});

export const changedFields = (from: Draft, to: Draft) =>
  [...SETUP, "readings" as const].filter((name) => !same(from[name], to[name]));

export const toPatch = (draft: Draft, fields: (keyof Draft)[]) =>
  mapNames(fields, (name) =>
    name === "readings" ? storedReadings(draft.readings) : (draft[name] ?? null),
  ) as Schema<"SessionPatch">;

export const pathOf = (field: string): Path =>
  field.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step));

export const hasReadings = (series: Series): boolean =>
  rowsOf(series).some((row) => readingsIn(row).length > 0);

export const seriesIdentity = ({
  nominal,
  from_mark,
  channel,
  stage,
  medium,
  table,
  direction,
}: Series) =>
  // Adding an as-left stage names the first one as-found; it is still the same series.
  JSON.stringify([
    Number(nominal),
    Number(from_mark ?? 0),
    channel ?? null,
    stage === "as-left",
    medium ?? null,
    table ?? null,
    direction ?? null,
  ]);

const WHOLE = new Set<unknown>([
  ...WEIGHING_CELLS,
  ...AIR_CELLS,
  ...SHARED_CELLS,
  "evaporation_loss_g",
  "evaporation_blank",
  "water",
  "liquid_expansion_per_c",
]);

export const RULES: MergeRules = {
  atomic: (path) => WHOLE.has(path.at(-1)) || path.at(-3) === "rows" || path.at(-2) === "own",
  identity: (path) => (path.at(-1) === "series" ? seriesIdentity : undefined),
};
