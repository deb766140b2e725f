import type { Schema } from "@/api";
import { servedEntry, type Standard } from "@/vocabulary";

export type StandardKind = Standard["kind"];
export type Entry = Schema<"StandardCertificateOut">;
export type Role = Schema<"MethodOut">["roles"][number];

interface Traits {
  unit: string;
  months: number;
  /** An artefact's values; none if its kind states its own. An indicating instrument has points. */
  certified?: (keyof typeof CERTIFIED_UNITS)[];
  /** The units in which a certificate may print its points, if there is a choice. */
  pointUnits?: string[];
}

export function traitsOf(kind: StandardKind): Traits {
  const { unit, interval_months, certified, stated, point_units } = servedEntry(
    "standard_kinds",
    kind,
  )!;
  return {
    unit,
    months: interval_months,
    certified: certified.length || stated.length ? (certified as Traits["certified"]) : undefined,
    pointUnits: point_units.length > 1 ? point_units : undefined,
  };
}

/** The usual kind of standard for a role. */
export const kindFor = (role: Role): StandardKind => servedEntry("roles", role)!.kinds[0]!;

export const CERTIFIED_UNITS = { mass_g: "g", volume_ml: "mL" };

export type PointUnit = NonNullable<Schema<"StandardCertificateIn">["at_unit"]>;
