/** The laboratory's own terms of uncertainty. A relative one is typed in % and stored as a fraction. */

import type { Schema } from "@/api";
import { figure, parseDecimal, shiftDecimal } from "@/i18n";
import { distributionName } from "@/vocabulary";
import { t } from "./messages";

export type Term = Schema<"ProcedureTerm-Output">;
export const FORMS = ["u", "half_width", "U"] as const;

export const formOf = (term: Partial<Term>) => FORMS.find((form) => term[form] != null) ?? "u";

function shifted(term: Term, places: number): Term {
  const typed = term[formOf(term)];
  if (!term.relative || !typed || !parseDecimal(typed)) return term;
  return { ...term, [formOf(term)]: shiftDecimal(typed, places) };
}

export const asTyped = (term: Term): Term => ({
  ...shifted(term, 2),
  range: term.range ?? [null, null],
});

export function asStored(term: Term): Term {
  const range = term.range?.some(Boolean) ? term.range : null;
  return { ...shifted(term, -2), range, unit: term.relative && !range ? null : term.unit };
}

export function termText(stored: Term): string {
  const term = shifted(stored, 2);
  const size = figure(term[formOf(term)], term.relative ? "%" : term.unit);
  const stated = {
    u: `u = ${size}`,
    U: `U = ${size} (k = ${figure(term.k)})`,
    half_width: `±${size} (${distributionName(term.distribution ?? "rectangular")})`,
  }[formOf(term)];
  const [low, high] = term.range ?? [];
  const range =
    (low || high) &&
    t("termRange", { low: figure(low ?? "0"), high: figure(high ?? "∞", term.unit) });
  return `${term.name}: ${[stated, term.dof && `ν = ${figure(term.dof)}`, range].filter(Boolean).join("; ")}`;
}
