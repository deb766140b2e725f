/** Any field of a draft, and its value, in words. */

import {
  common,
  figure,
  formatDate,
  LANGUAGES,
  nameOf,
  readingModeName,
  stageName,
  standardRoleName,
  techniqueName,
} from "@/i18n";
import { placeName, unitOf, type Sheet } from "./grid/names";
import { fieldName, t } from "./messages";

export function describeField(sheet: Sheet, field: string | null | undefined): string | undefined {
  if (!field) return undefined;
  const [first = "", second = ""] = field.split(".");
  if (first === "standards" && standardRoleName.has(second)) return standardRoleName(second);
  const known = [`${first}.${second}`, first].find(fieldName.has);
  return placeName(sheet, field) ?? (known && fieldName(known));
}

export function describeValue(field: string, value: unknown): string {
  if (value == null) return t("blank");
  if (typeof value === "boolean") return common(value ? "yes" : "no");
  if (typeof value === "object") {
    if ("value" in value) return figure(`${value.value}`, unitOf(field, "g"));
    const parts = Object.entries(value).filter(([, part]) => part != null);
    const inner = parts.map(([name, part]) => describeValue(`${field}.${name}`, part));
    return inner.filter((text) => text !== t("blank")).join("; ") || t("blank");
  }
  const text = `${value}`;
  if (field.endsWith("_on")) return formatDate(text);
  if (field === "language") return LANGUAGES[text as keyof typeof LANGUAGES];
  if (/^-?[\d.]+$/.test(text)) return figure(text, unitOf(field, "g"));
  return nameOf(readingModeName, nameOf(techniqueName, nameOf(stageName, text)));
}
