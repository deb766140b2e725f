import type { Schema } from "@/api";
import { standardKindName, type Standard } from "@/vocabulary";
import type { Entry, StandardKind } from "./kinds";

export type Quantity = Schema<"QuantityOut">;

/** One instrument may be several of these. */
export const COMBINABLE: StandardKind[] = ["thermometer", "hygrometer", "barometer"];

/** All that a standard measures. Each quantity has an id, figures and points of its own. */
export const quantitiesOf = (standard: Standard): Quantity[] => [standard, ...standard.quantities];

export const kindsOf = (standard: Standard): StandardKind[] =>
  quantitiesOf(standard).map(({ kind }) => kind);

export const kindNames = (kinds: StandardKind[]): string =>
  kinds.map((kind) => standardKindName(kind)).join(", ");

/** A certificate as its issuer sees it: the entry of each quantity that it covers. */
export type Certificate = [Entry, ...Entry[]];

const ALIKE = ["issuer", "number", "calibrated_on", "valid_until", "void_reason"] as const;

/** Keeps the order of the certificates. Within each, the entries follow the quantities. */
export function certificatesOf(standard: Standard, entries: Entry[]): Certificate[] {
  const certificates: Certificate[] = [];
  for (const entry of entries) {
    const fits = (other: Entry) =>
      other.standard_id !== entry.standard_id && ALIKE.every((name) => other[name] === entry[name]);
    const own = certificates.find((certificate) => certificate.every(fits));
    if (own) own.push(entry);
    else certificates.push([entry]);
  }
  const place = (entry: Entry) =>
    quantitiesOf(standard).findIndex(({ id }) => id === entry.standard_id);
  return certificates.map((one) => one.toSorted((a, b) => place(a) - place(b)) as Certificate);
}

export const withEntry = (certificates: Certificate[], id?: string | null) =>
  certificates.find((certificate) => certificate.some((entry) => entry.id === id));

export const quantityOf = (standard: Standard, entry: Entry): Quantity =>
  quantitiesOf(standard).find(({ id }) => id === entry.standard_id) ?? standard;
