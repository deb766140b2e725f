/** A field's column letter, or "-" if the file has none. Fields not listed go by the headers. */
export type Mapping = Record<string, string>;

interface Mapped {
  letter: string;
  field: string | null;
}

export const ABSENT = "-";

export const mappingParameter = (mapping: Mapping): string =>
  Object.entries(mapping)
    .map((pair) => pair.join(":"))
    .join(",");

/** Reads the column as `field`, or not at all. Two mapped columns trade places. */
export function remap(mapping: Mapping, columns: Mapped[], letter: string, field: string): Mapping {
  const displaced = columns.find((column) => column.letter === letter)?.field;
  const vacated = field && columns.find((column) => column.field === field)?.letter;
  const next = Object.fromEntries(Object.entries(mapping).filter(([, at]) => at !== letter));
  if (displaced && !field) next[displaced] = ABSENT;
  if (displaced && vacated) next[displaced] = vacated;
  if (field) next[field] = letter;
  return next;
}
