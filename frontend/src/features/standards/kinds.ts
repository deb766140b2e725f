import type { Schema } from "@/api";
import type { Standard } from "@/vocabulary";

export type StandardKind = Standard["kind"];
export type Entry = Schema<"StandardCertificateOut">;
export type Role = Schema<"MethodOut">["roles"][number];

interface Traits {
  unit: string;
  months: number;
  /** The values on an artefact's certificate. An indicating instrument has points instead. */
  certified?: ("mass_g" | "volume_ml")[];
}

export const TRAITS: Record<StandardKind, Traits> = {
  balance: { unit: "g", months: 12 },
  thermometer: { unit: "°C", months: 12 },
  barometer: { unit: "hPa", months: 24 },
  hygrometer: { unit: "%", months: 24 },
  "density-meter": { unit: "g/cm³", months: 12 },
  weights: { unit: "g", months: 36, certified: ["mass_g"] },
  pycnometer: { unit: "mL", months: 36, certified: ["volume_ml"] },
  sinker: { unit: "mL", months: 36, certified: ["mass_g", "volume_ml"] },
};

export const STANDARD_KINDS = Object.keys(TRAITS) as StandardKind[];
export const CERTIFIED_UNITS = { mass_g: "g", volume_ml: "mL" };

export const kindFor = (role: Role): StandardKind =>
  role === "liquid_thermometer" || role === "air_thermometer"
    ? "thermometer"
    : role === "water_density"
      ? "density-meter"
      : role;

export type PointUnit = NonNullable<Schema<"StandardCertificateIn">["at_unit"]>;

/** For each standard's unit, those in which a certificate may print its points. */
export const POINT_UNITS: Record<string, PointUnit[] | undefined> = {
  g: ["g", "mg", "µg", "kg"],
  "°C": ["°C", "K", "mK"],
  hPa: ["hPa", "mbar", "kPa", "Pa", "bar", "mmHg"],
  "g/cm³": ["g/cm³", "kg/m³"],
};
