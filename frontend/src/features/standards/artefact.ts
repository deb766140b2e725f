// The values of an artefact whose kind declares them, as its certificate's form holds them.
import type { Schema } from "@/api";
import { parseDecimal } from "@/i18n";
import type { Answers, Asked } from "@/inputs";
import { servedEntry } from "@/vocabulary";
import type { StandardKind } from "./kinds";

export interface Artefact {
  pieces: Answers[];
  units: Record<string, string>;
}

/** One column of a set's table. */
export interface Part {
  field: Asked;
  part?: "value" | "U" | "k";
}

export const statedOf = (kind: StandardKind) => servedEntry("standard_kinds", kind)!;

export const partsOf = (fields: Asked[]): Part[] =>
  fields.flatMap((field): Part[] =>
    field.type === "uncertain"
      ? (["value", "U", "k"] as const).map((part) => ({ field, part }))
      : [{ field }],
  );

export const pathOf = ({ field, part }: Part) => (part ? `${field.name}.${part}` : field.name);

/** Under which key `units` may name this column's unit. */
export const unitKey = ({ field, part }: Part) => (part === "U" ? `${field.name}.U` : field.name);

export const unitOf = ({ units }: Artefact, column: Part) =>
  column.part === "k"
    ? ""
    : (units[unitKey(column)] ?? units[column.field.name] ?? column.field.unit ?? "");

export const blankPiece = (fields: Asked[]): Answers =>
  Object.fromEntries(
    fields.map(({ name, type, required }) => [
      name,
      type === "uncertain" && required ? { value: "", U: "", k: "2" } : null,
    ]),
  );

const isBlank = (value: unknown): boolean =>
  value && typeof value === "object"
    ? Object.entries(value).every(([name, part]) => name === "k" || !part)
    : !value;

export const isUsed = (piece: Answers): boolean => !Object.values(piece).every(isBlank);

/** A set's table always ends in one empty row. */
export const withRoom = (pieces: Answers[], fields: Asked[]): Answers[] => [
  ...pieces.slice(0, pieces.findLastIndex(isUsed) + 1),
  blankPiece(fields),
];

export function artefactValues(kind: StandardKind, stored?: Schema<"Artefact"> | null): Artefact {
  const { stated, is_set } = statedOf(kind);
  const pieces = (stored?.pieces ?? []).map((piece) => ({ ...blankPiece(stated), ...piece }));
  return {
    pieces: is_set ? withRoom(pieces, stated) : [pieces[0] ?? blankPiece(stated)],
    units: stored?.units ?? {},
  };
}

/** Only the empty rows at the end are left out, so that an error's row is the form's. */
export function artefactBody(kind: StandardKind, { pieces, units }: Artefact) {
  if (!statedOf(kind).stated.length) return null;
  const sent = pieces.slice(0, Math.max(1, pieces.findLastIndex(isUsed) + 1));
  const filled = (piece: Answers) =>
    Object.fromEntries(Object.entries(piece).filter(([, value]) => !isBlank(value)));
  return { pieces: sent.map(filled), units };
}

/** The table with a block from a spreadsheet at one cell. Null if the block is too wide. */
export function pasted(
  pieces: Answers[],
  fields: Asked[],
  [top, left]: [number, number],
  text: string,
): Answers[] | null {
  const columns = partsOf(fields).slice(left);
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/);
  const block = lines.map((line) => line.split(text.includes("\t") ? "\t" : ";"));
  if (block.some((cells) => cells.slice(columns.length).some((cell) => cell.trim()))) return null;
  const next = [...pieces];
  block.forEach((cells, row) => {
    const piece = { ...(next[top + row] ?? blankPiece(fields)) };
    columns.slice(0, cells.length).forEach(({ field, part }, at) => {
      const cell = cells[at]!.trim();
      const worded = field.type === "text" || field.type === "choice";
      // What is no number stays as it was copied, and its cell is marked.
      const value = worded ? cell : (parseDecimal(cell) ?? cell);
      piece[field.name] = part ? { ...(piece[field.name] as object), [part]: value } : value;
    });
    next[top + row] = piece;
  });
  return withRoom(next, fields);
}
