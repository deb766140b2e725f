/** Any field of a draft, and its value, in words. */

import { common, figure, formatDate, LANGUAGES } from "@/i18n";
import { answerText } from "@/inputs";
import type { Finding } from "@/results";
import { nameOf, readingModeName, stageName, standardRoleName, techniqueName } from "@/vocabulary";
import { toDraft, type Session } from "./draft/model";
import { isOwnColumn, locate } from "./grid/layout";
import { askedAt, placeName, unitOf, type Sheet } from "./grid/names";
import { handlingName, tipChangeName } from "./handling";
import { fieldName, t } from "./messages";

export function describeField(sheet: Sheet, field: string | null | undefined): string | undefined {
  if (!field) return undefined;
  const [first = "", second = "", third = ""] = field.split(".");
  if (second === "handling" && handlingName.has(third)) return handlingName(third);
  if (second === "own") return askedAt(sheet.session, field)?.label;
  if (first === "standards" && standardRoleName.has(second)) return standardRoleName(second);
  const known = [`${first}.${second}`, first].find(fieldName.has);
  return placeName(sheet, field) ?? (known && fieldName(known));
}

/** The page on which to correct a field that belongs to another record, such as a standard. */
export function recordOf(session: Session, field: string): string | undefined {
  const [first, role = "", inner] = field.split(".");
  if (first === "instrument" || first === "instrument_id")
    return `/instruments/${session.instrument_id}`;
  if (first === "procedure") return `/procedures/${session.procedure_id}`;
  const standard = first === "standards" && inner && session.standards[role];
  return standard ? `/standards/${standard}` : undefined;
}

export function describeValue(session: Session, field: string, value: unknown): string {
  if (value == null) return t("blank");
  const asked = askedAt(session, field);
  if (asked) return answerText(asked, value);
  if (typeof value === "boolean") return common(value ? "yes" : "no");
  if (typeof value === "object") {
    if ("value" in value) return figure(`${value.value}`, unitOf(session, field, "g"));
    const parts = Object.entries(value).filter(([, part]) => part != null);
    const inner = parts.map(([name, part]) => describeValue(session, `${field}.${name}`, part));
    return inner.filter((text) => text !== t("blank")).join("; ") || t("blank");
  }
  const text = `${value}`;
  if (field.endsWith("_on") && !isOwnColumn(field)) return formatDate(text);
  if (field.endsWith(".tip_changes")) return nameOf(tipChangeName, text);
  if (field.includes(".tip_")) return text;
  if (field === "language") return LANGUAGES[text as keyof typeof LANGUAGES];
  if (/^-?[\d.]+$/.test(text)) return figure(text, unitOf(session, field, "g"));
  return nameOf(readingModeName, nameOf(techniqueName, nameOf(stageName, text)));
}

const MOST_PLACES = 3;

/** Prefixes each finding with its series or row, and joins findings that have the same message. */
export function located<One extends Finding>(sheet: Sheet, findings: One[]): One[] {
  const alike = Map.groupBy(findings, ({ message }) => message);
  return [...alike].map(([message, cases]) => {
    const places = cases.flatMap(
      ({ field }) => (field && locate(field) && placeName(sheet, field)) || [],
    );
    const more = places.length - MOST_PLACES;
    const named =
      places.slice(0, MOST_PLACES).join("; ") +
      (more > 0 ? ` ${t("andMore", { count: more })}` : "");
    return { ...cases[0]!, message: named ? `${named}: ${message}` : message };
  });
}

export const sheetOf = (session: Session): Sheet => ({
  session,
  readings: toDraft(session).readings,
});
