// What reading a certificate does to its form.
import type { Schema } from "@/api";
import { figure, formatDate } from "@/i18n";
import { label, standardKindName } from "@/vocabulary";
import { asRows, hasPoints, pointsTable, type CertificateValues } from "../certificate";
import { t } from "./messages";

export type Read = Schema<"ImportedPoints">;

/** A value for one of the form's fields. */
export interface Change {
  path: string;
  label: string;
  value: unknown;
  /** How the field's content reads. Empty if it has none. */
  shown: (value: never) => string;
}

export const quantitiesIn = (read: Read): Schema<"ImportedQuantity">[] =>
  [read, ...read.quantities].filter(({ points }) => points.length);

/** Without the list of tables left unread, which the boxes to tick already show. */
export const notesOf = ({ notes }: Read) =>
  notes.filter(({ code }) => code !== "import-tables-left");

/** No change where the certificate states nothing. */
export const stated = (
  path: string,
  name: string,
  value: unknown,
  shown: Change["shown"] = (text: string) => text,
): Change[] => (value == null ? [] : [{ path, label: name, value, shown }]);

type Table = CertificateValues["tables"][string];

const tableShown = (table: Table) =>
  hasPoints(table) ? t("points", { count: table.points.filter(({ at }) => at).length }) : "";

export function changesOf(read: Read, { tables }: CertificateValues): Change[] {
  return [
    ...(["number", "issuer"] as const).flatMap((name) => stated(name, label(name), read[name])),
    ...(["calibrated_on", "valid_until"] as const).flatMap((name) =>
      stated(name, label(name), read[name], formatDate),
    ),
    ...(["mass_g", "volume_ml"] as const).flatMap((name) =>
      stated(
        name,
        label(name),
        read[name],
        ({ value }: { value: string }) => value && figure(value),
      ),
    ),
    ...(["reference_temperature_c", "correlation"] as const).flatMap((name) =>
      stated(name, label(name), read[name], figure),
    ),
    ...quantitiesIn(read).flatMap(({ kind, points, points_are }) => {
      const stored = !!tables[kind]?.stored;
      const table = { ...pointsTable(), stored, points_are, points: asRows(points) };
      return stated(`tables.${kind}`, standardKindName(kind), table, tableShown);
    }),
  ];
}

export const valueAt = (values: unknown, path: string): unknown =>
  path.split(".").reduce((within, name) => (within as Record<string, unknown>)?.[name], values);

export const alike = (a: unknown, b: unknown): boolean =>
  a instanceof File ? a === b : JSON.stringify(a) === JSON.stringify(b);

/** What the form holds now, and would lose. */
export function overwritten(changes: Change[], values: unknown): string[] {
  return changes.flatMap((change) => {
    const held = valueAt(values, change.path);
    const text = held && !alike(held, change.value) ? change.shown(held as never) : "";
    return text ? [`${change.label} (${text})`] : [];
  });
}
