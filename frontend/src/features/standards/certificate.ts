// A certificate's form: its values, and how they are sent.
import { api, call, messageOf, notify, Problem, upload, useGet, type Schema } from "@/api";
import { valuesOf } from "@/kit";
import type { Standard } from "@/vocabulary";
import { artefactBody, artefactValues, type Artefact } from "./artefact";
import { traitsOf, type Entry, type PointUnit, type StandardKind } from "./kinds";
import { t } from "./messages";
import { blankRow, isUsed, withRoom, type PointRow } from "./points";
import { kindNames, kindsOf, quantitiesOf, type Certificate } from "./quantities";

type Body = Schema<"StandardCertificateIn">;

/** What a certificate states for one quantity. */
export interface PointsTable {
  points_are: Entry["points_are"];
  points: PointRow[];
  at_unit: PointUnit | null;
  value_unit: PointUnit | null;
  /** Whether it corrects a stored table, and so may not be left empty. */
  stored: boolean;
}

export interface CertificateValues extends Omit<
  Body,
  keyof PointsTable | "quantities" | "artefact"
> {
  artefact: Artefact;
  tables: Record<string, PointsTable>;
  file: File | null;
}

export const asRows = (points: Schema<"CertificatePoint-Output">[] = []): PointRow[] =>
  withRoom(points.map((point) => ({ ...blankRow(), ...point })));

export const pointsTable = (entry?: Entry): PointsTable => ({
  points_are: entry?.points_are ?? null,
  points: asRows((entry?.as_typed ?? entry)?.points),
  at_unit: entry?.as_typed?.at_unit ?? null,
  value_unit: entry?.as_typed?.value_unit ?? null,
  stored: !!entry,
});

const BLANK = { value: "", U: "", k: "2", dof: null };

export const blankCertificate = (kinds: StandardKind[], heading?: Entry): CertificateValues => ({
  // prettier-ignore
  ...valuesOf<Body>([
    "issuer", "number", "calibrated_on", "valid_until", "correlation", "reference_temperature_c",
    "reason", "weights_class",
  ], heading),
  tables: Object.fromEntries(kinds.map((kind) => [kind, pointsTable()])),
  mass_g: heading?.mass_g ?? BLANK,
  volume_ml: heading?.volume_ml ?? BLANK,
  artefact: { pieces: [], units: {} },
  file: null,
});

/** The form's first values: blank, or those of the certificate being corrected. */
export function certificateValues(standard: Standard, wrong?: Certificate): CertificateValues {
  const tables = quantitiesOf(standard).map(({ id, kind }) => [
    kind,
    pointsTable(wrong?.find((entry) => entry.standard_id === id)),
  ]);
  return {
    ...blankCertificate([], wrong?.[0]),
    tables: Object.fromEntries(tables),
    artefact: artefactValues(standard.kind, wrong?.[0].artefact),
    replaces_id: wrong?.[0].id ?? null,
  };
}

export const hasPoints = (table?: PointsTable): boolean => !!table?.points.some(isUsed);

/** The kinds whose tables are sent. The request goes to the first one's quantity. */
function sentKinds(kinds: StandardKind[], { tables }: CertificateValues): StandardKind[] {
  const filled = kinds.filter((kind) => hasPoints(tables[kind]));
  // A correction goes to the quantity of the entry that it names.
  const first = filled.find((kind) => tables[kind]?.stored) ?? filled[0] ?? kinds[0]!;
  return [first, ...filled.filter((kind) => kind !== first)];
}

export function checkPoints(kinds: StandardKind[], values: CertificateValues) {
  const { tables } = values;
  const needed = [...sentKinds(kinds, values), ...kinds.filter((kind) => tables[kind]?.stored)];
  const empty = needed.filter((kind) => !traitsOf(kind).certified && !hasPoints(tables[kind]));
  return Object.fromEntries(empty.map((kind) => [`tables.${kind}.points`, t("noPoints")]));
}

/** The form's path for one of the server's, which counts neither empty tables nor empty rows. */
export function gridPath(path: string, kinds: StandardKind[], values: CertificateValues): string {
  const parts = /^(?:quantities\.(\d+)\.)?((?:points|at_unit|value_unit).*)/.exec(path);
  if (!parts) return path;
  const [, further, within = ""] = parts;
  const kind = sentKinds(kinds, values)[further ? Number(further) + 1 : 0]!;
  const used = values.tables[kind]!.points.flatMap((row, index) => (isUsed(row) ? [index] : []));
  const row = (_: string, sent: string) => `points.${used[Number(sent)]}`;
  return `tables.${kind}.${within.replace(/^points\.(\d+)/, row)}`;
}

/** The body, and the id of the quantity to send it to. */
export function certificateRequest(standard: Standard, values: CertificateValues) {
  const { file: _, tables, mass_g, volume_ml, artefact, ...rest } = values;
  const { certified = [] } = traitsOf(standard.kind);
  const stated = (kind: StandardKind) => {
    const { stored: __, points, ...table } = tables[kind]!;
    return { ...table, points: points.filter(isUsed) };
  };
  const [first, ...further] = sentKinds(kindsOf(standard), values);
  const body = {
    ...rest,
    ...stated(first!),
    quantities: further.map((kind) => ({ kind, ...stated(kind) })),
    mass_g: certified.includes("mass_g") ? mass_g : null,
    volume_ml: certified.includes("volume_ml") ? volume_ml : null,
    artefact: artefactBody(standard.kind, artefact),
  } as Body;
  return { id: quantitiesOf(standard).find(({ kind }) => kind === first)!.id, body };
}

export const attachPdf = (entry: Pick<Entry, "id" | "standard_id">, file: File) =>
  upload<Entry>(`/standards/${entry.standard_id}/certificates/${entry.id}/pdf`, file, {
    method: "PUT",
  });

/** What was last questioned. Saving again with the very same doubts confirms the entry. */
let questioned = "";

/** An entry cannot be edited, so what looks wrong is pointed out before it is stored. */
async function question(standard: Standard, values: CertificateValues): Promise<void> {
  const { id, body } = certificateRequest(standard, values);
  const { findings } = await call(
    api.POST("/standards/{id}/certificates/preview", { params: { path: { id } }, body }),
  );
  const doubts = findings.map(({ message }) => message);
  const sent = sentKinds(kindsOf(standard), values);
  const left = kindsOf(standard).filter((kind) => !sent.includes(kind));
  if (left.length && !values.replaces_id) doubts.push(t("leftOut", { kinds: kindNames(left) }));
  const asked = JSON.stringify([id, body.number, doubts]);
  if (!doubts.length || asked === questioned) return;
  questioned = asked;
  throw Problem.saying([...doubts, t("confirmUnusual")].join("\n"));
}

export async function saveCertificate(
  standard: Standard,
  values: CertificateValues,
): Promise<Entry> {
  await question(standard, values);
  const { id, body } = certificateRequest(standard, values);
  const params = { path: { id } };
  const entry = await call(api.POST("/standards/{id}/certificates", { params, body }));
  if (values.file) {
    await attachPdf(entry, values.file).catch((error) =>
      notify(t("notAttached", { why: messageOf(error) }), "yellow"),
    );
  }
  return entry;
}

/** The entries of all of a standard's quantities, newest first. */
export const useEntries = (id: string) =>
  useGet("/standards/{id}/certificates", {
    path: { id },
    query: { limit: 196, each_quantity: true },
  });
