import type { Schema } from "@/api";

export const QUANTITIES = ["temperature_c", "pressure_hpa", "humidity_pct"] as const;
export type Quantity = (typeof QUANTITIES)[number];
export type AirReading = Record<Quantity, string | null>;
/** What was read on another instrument, at the start and at the end. */
export type ReadApart = Partial<Record<Quantity, [string, string]>>;

/** "9:30", "0930" and "9h30" are "09:30". Null if it is no time of day. */
export function parseClock(typed: string): string | null {
  const [, hour, minute = "00"] = /^(\d{1,2}?)[:h.]?(\d{2})?$/i.exec(typed.trim()) ?? [];
  if (!hour || Number(hour) > 23 || Number(minute) > 59) return null;
  return `${hour.padStart(2, "0")}:${minute}`;
}

/** A quantity that the logger lacks takes its first value for half the rows, then its last. */
export const completed = (air: Schema<"LoggedAir">[], apart: ReadApart): AirReading[] =>
  air.map((logged, index) => {
    const half = index < air.length / 2 ? 0 : 1;
    const cells = QUANTITIES.map((name) => [name, logged[name] ?? (apart[name]?.[half] || null)]);
    return Object.fromEntries(cells) as AirReading;
  });
