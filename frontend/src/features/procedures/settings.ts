import type { Schema } from "@/api";
import { common, figure, MISSING } from "@/i18n";
import { uncertainText } from "@/inputs";
import {
  kindName,
  nameOf,
  optionText,
  plain,
  ruleName,
  settingName,
  unitOf,
  type Method,
} from "@/vocabulary";
import { t } from "./messages";
import { termText, type Term } from "./terms";

export type Procedure = Schema<"ProcedureOut">;
export type Settings = Schema<"ProcedureSettings-Output">;
type Rule = keyof Schema<"RuleLimits">;
type Applies = (chosen: Settings) => boolean;

export interface Setting {
  /** Its path within the settings. */
  path:
    | Exclude<keyof Settings, "standards" | "rules" | "kinds" | "own" | "definition">
    | `rules.${Rule}`;
  type: "flag" | "integer" | "decimal" | "choice" | "list" | "uncertain" | "steps" | "terms";
  /** Replaces its usual name. */
  label?: Parameters<typeof t>[0];
  options?: string[];
  unit?: string;
  /** It may be left blank, and then this is used; "" for nothing. */
  otherwise?: string;
  /** For a setting that matters only with certain values of the others. */
  applies?: Applies;
}

const tanaka: Applies = (chosen) => chosen.water_formula === "tanaka";
const guarded: Applies = (chosen) => chosen.decision_rule !== "simple";
const computedAir: Applies = (chosen) => !chosen.air_density;

export const takesCo2 = (chosen: Settings): boolean =>
  !chosen.air_density &&
  (chosen.air_formula === "cipm-2007" || chosen.air_formula === "cipm-81/91");

// prettier-ignore
const LIMITS: Rule[] = [
  "volume_min_ml", "volume_max_ml", "conductivity_us_per_cm", "reference_temperature_min_c",
  "reference_temperature_max_c", "water_drift_c", "air_min_c", "air_max_c", "air_drift_c",
  "humidity_min_pct", "humidity_max_pct", "microvolume_air_drift_c", "liquid_resolution_c",
  "air_resolution_c", "pressure_resolution_hpa", "humidity_resolution_pct",
  "balance_fraction_of_limit", "evaporation_below_ml", "minimum_weight_below_ml",
  "minimum_weight_tolerance", "outlier_significance", "implausible_factor", "water_air_gap_c",
  "water_reference_gap_c", "monte_carlo_larger", "monte_carlo_smaller",
];

/** Every setting, in the order and groups in which the form and the page show them. */
// prettier-ignore
export const GROUPS = {
  readings: [
    { path: "reading_mode", type: "choice", options: ["empty-loaded", "tared", "cumulative", "subtractive"] },
    { path: "weighing", type: "choice", options: ["direct", "substitution"] },
    { path: "runs", type: "integer" },
    { path: "repeats", type: "integer" },
    { path: "points_pct", type: "list", unit: "%" },
    { path: "technique", type: "choice", options: ["forward", "reverse", "blow-out", "no-blow-out"], otherwise: "" },
    { path: "tare_load_g", type: "decimal", unit: "g", otherwise: "" },
    { path: "reference_temperature_c", type: "decimal", unit: "°C" },
  ],
  certificate: [
    { path: "decision_rule", type: "choice", options: ["simple", "guard-band", "four-outcome"] },
    { path: "guard_band", type: "decimal", applies: guarded },
    { path: "conformity", type: "flag" },
    { path: "budget_annex", type: "flag" },
    { path: "calibration_line", type: "flag" },
  ],
  terms: [{ path: "other_terms", type: "terms" }],
  air: [
    { path: "air_formula", type: "choice", options: ["cipm-2007", "cipm-81/91", "cipm-simplified", "spieweck"], applies: computedAir },
    { path: "co2_fraction", type: "decimal", otherwise: "0.0004", applies: takesCo2 },
    { path: "air_density", type: "uncertain", unit: "g/mL", otherwise: "" },
    { path: "weights_density", type: "uncertain", unit: "g/mL" },
  ],
  water: [
    { path: "water_formula", type: "choice", options: ["tanaka", "iapws-95", "measured"] },
    { path: "tanaka_a5", type: "decimal", unit: "g/mL", otherwise: "0.999974950", applies: tanaka },
    { path: "water_purity_half_width", type: "decimal", unit: "g/mL", otherwise: "" },
    { path: "water_gradient_c", type: "decimal", unit: "°C", otherwise: "" },
    { path: "water_air_saturated", type: "flag", applies: tanaka },
    { path: "water_compressibility", type: "flag", applies: tanaka },
  ],
  uncertainty: [
    { path: "repeatability", type: "choice", options: ["mean", "single"] },
    { path: "meniscus", type: "choice", options: ["record", "half-range"] },
    { path: "meniscus_distribution", type: "choice", options: ["rectangular", "triangular"] },
    { path: "coverage", type: "decimal" },
    { path: "round", type: "choice", options: ["nearest", "up"] },
    { path: "monte_carlo_trials", type: "integer", otherwise: "" },
    { path: "interval", type: "choice", options: ["gum", "monte-carlo"] },
    { path: "instrument_resolution", type: "flag" },
  ],
  rules: [
    { path: "rules.repeats", type: "integer" },
    { path: "rules.microvolume_repeats", type: "integer" },
    { path: "rules.points", type: "integer" },
    ...LIMITS.map((name): Setting => ({ path: `rules.${name}`, type: "decimal", unit: unitOf(name) })),
    { path: "rules.balance_resolutions", type: "steps" },
  ],
} satisfies Record<string, Setting[]>;

export type Group = keyof typeof GROUPS;
const EVERYDAY: Group[] = ["readings", "certificate", "terms"];
const ADVANCED: Group[] = ["air", "water", "uncertainty", "rules"];

/** For a method that does not weigh, in place of the labels that speak of weighings or volumes. */
const ROW_LABELS: Record<string, Setting["label"]> = {
  repeats: "rowsInSeries",
  points_pct: "pointsOfRange",
};

export const worded = (one: Setting, method: Method): Setting =>
  method.bench.rows === "rows" ? { ...one, label: ROW_LABELS[one.path] } : one;

export const settingsOf = (group: Group, method: Method, chosen: Settings): Setting[] =>
  (GROUPS[group] as Setting[])
    .filter(({ path }) => method.settings.includes(path.split(".")[0]!))
    .filter(({ applies }) => applies?.(chosen) ?? true)
    .map((one) => worded(one, method));

/** The groups to show. Those in which a method uses no setting are left out. */
export function groupsOf(method: Method, chosen: Settings) {
  const used = (group: Group) => settingsOf(group, method, chosen).length > 0;
  return { everyday: EVERYDAY.filter(used), advanced: ADVANCED.filter(used) };
}

export const kindsText = (kinds: Settings["kinds"]): string =>
  kinds?.map((kind) => kindName(kind)).join(", ") ?? t("anyKind");

export function labelOf({ path, label }: Setting): string {
  if (label) return t(label);
  return path.startsWith("rules.")
    ? nameOf(ruleName, path.slice("rules.".length))
    : nameOf(settingName, path);
}

/** A setting's value in words. */
export function textOf({ path, type, unit, otherwise }: Setting, chosen: Settings): string {
  const [name, rule] = path.split(".") as [keyof Settings, Rule?];
  const value = (rule ? chosen.rules?.[rule] : chosen[name]) ?? (otherwise || null);
  if (value === null) return MISSING;
  switch (type) {
    case "flag":
      return common(value ? "yes" : "no");
    case "choice":
      return optionText(value as string);
    case "list":
      return (value as string[]).map((one) => figure(one, unit)).join("; ");
    case "uncertain":
      return uncertainText(value as Schema<"Uncertain-Output">, unit);
    case "terms":
      return (value as Term[]).map(termText).join("\n") || t("noTerms");
    case "steps":
      return (value as Schema<"ResolutionStep">[])
        .map((step) =>
          t("step", {
            volume: plain(step.up_to_ml, "mL"),
            resolution: plain(step.resolution_g, "g"),
          }),
        )
        .join("\n");
    default:
      return plain(value, unit);
  }
}
