// A general budget as the editor holds it, and its translation to and from the API's worksheet.
import type { Schema } from "@/api";
import { parseDecimal, shiftDecimal } from "@/i18n/decimal";
import { parseSeries } from "@/i18n/series";

export type Sheet = Schema<"Budget">;
type Input = Schema<"BudgetInput">;
export type Link = Pick<Schema<"LinkOut">, "standard_id" | "term" | "at">;

export const SHAPES = ["rectangular", "triangular", "arcsine", "trapezoidal"] as const;
export const KINDS = ["u", "U", ...SHAPES, "observations", "groups", "exact"] as const;
export type Kind = (typeof KINDS)[number];

export interface Term {
  /** Follows the row when it is moved or renamed. */
  key: string;
  name: string;
  label: string;
  unit: string;
  kind: Kind;
  value: string;
  /** u, U or the half-width, by `kind`. */
  spread: string;
  k: string;
  beta: string;
  slope: string;
  sensitivity: string;
  /** Degrees of freedom, or a reliability such as "90 %". */
  dof: string;
  series: string;
  link: Link | null;
}

type StoredOther = NonNullable<Sheet["other_terms"]>[number];

/** A term of the result itself. A relative one's `spread` is in %. */
export interface OtherTerm extends Term {
  relative: boolean;
  from: string;
  to: string;
  quantity: StoredOther["quantity"];
}

export interface Draft {
  unit: string;
  mode: "table" | "model";
  model: string;
  inputs: Term[];
  correlations: { first: string; second: string; r: string }[];
  simultaneous: string[][];
  swept: boolean;
  sweep: { name: string; unit: string; from: string; to: string; points: string };
  /** `coverage` is in %. */
  reporting: { coverage: string; round: "nearest" | "up"; cmc: string };
  simulation: "none" | "check" | "report";
  monte_carlo: { trials: string; seed: string };
  other_terms: OtherTerm[];
}

const text = (value: string | number | null | undefined) => `${value ?? ""}`;
let made = 0;

export const isSeries = ({ kind, link }: Term) =>
  !link && (kind === "observations" || kind === "groups");
export const hasSpread = (term: Term) => !term.link && !isSeries(term) && term.kind !== "exact";

function kindOf(input: Partial<Input>): Kind {
  if (input.half_width != null) return input.distribution ?? "rectangular";
  const forms = ["u", "U", "observations", "groups"] as const;
  return forms.find((form) => input[form] != null) ?? "exact";
}

function termOf(input: Input, sign = "."): Term {
  const lines = input.groups ?? (input.observations ? [input.observations] : []);
  const reliability = input.reliability && `${shiftDecimal(text(input.reliability), 2)} %`;
  return {
    key: `term-${++made}`,
    name: input.name,
    label: text(input.label),
    unit: text(input.unit),
    kind: kindOf(input),
    value: text(input.value),
    spread: text(input.u ?? input.U ?? input.half_width),
    k: text(input.k ?? 2),
    beta: text(input.beta),
    slope: text(input.slope),
    sensitivity: text(input.sensitivity),
    dof: text(input.dof ?? reliability).replace(".", sign),
    series: lines.map((line) => line.join("; ").replaceAll(".", sign)).join("\n"),
    link: null,
  };
}

/** A blank row, with a name that no other has. */
export function newTerm(others: Term[]): Term {
  let number = others.length + 1;
  while (others.some(({ name }) => name === `x${number}`)) number++;
  return termOf({ name: `x${number}`, half_width: "" });
}

function otherTermOf(stored: StoredOther, sign = "."): OtherTerm {
  const term = termOf(stored, sign);
  return {
    ...term,
    spread: stored.relative ? shiftDecimal(term.spread, 2) : term.spread,
    relative: !!stored.relative,
    from: text(stored.range?.[0]),
    to: text(stored.range?.[1]),
    quantity: stored.quantity,
  };
}

export const newOtherTerm = (): OtherTerm => otherTermOf({ name: "", u: "" });

/** `sign` is the decimal sign for the parts that are edited as free text. */
export function draftOf(
  sheet?: Partial<Sheet>,
  links: Schema<"LinkOut">[] = [],
  sign = ".",
): Draft {
  const { sweep, reporting, monte_carlo } = sheet ?? {};
  const inputs = sheet?.inputs?.map((input) => {
    const link = links.find((one) => one.input === input.name);
    const kept = link && { standard_id: link.standard_id, term: link.term, at: link.at };
    return { ...termOf(input, sign), link: kept ?? null };
  }) ?? [newTerm([])];
  const keyOf = (name: unknown) => inputs.find((term) => term.name === name)?.key ?? "";
  return {
    unit: text(sheet?.unit),
    mode: sheet?.model == null ? "table" : "model",
    model: text(sheet?.model),
    inputs,
    correlations: (sheet?.correlations ?? []).map(([first, second, r]) => ({
      first: keyOf(first),
      second: keyOf(second),
      r: text(r),
    })),
    simultaneous: (sheet?.simultaneous ?? []).map((names) => names.map(keyOf)),
    swept: !!sweep,
    sweep: {
      name: sweep?.name ?? "L",
      unit: text(sweep?.unit),
      from: text(sweep?.range[0]),
      to: text(sweep?.range[1]),
      points: text(sweep?.points),
    },
    reporting: {
      coverage: shiftDecimal(text(reporting?.coverage), 2),
      round: reporting?.round ?? "nearest",
      cmc: text(reporting?.cmc),
    },
    other_terms: (sheet?.other_terms ?? []).map((term) => otherTermOf(term, sign)),
    simulation: reporting?.interval === "monte-carlo" ? "report" : monte_carlo ? "check" : "none",
    monte_carlo: { trials: text(monte_carlo?.trials), seed: text(monte_carlo?.seed) },
  };
}

/** Leaves out what is blank. */
const stated = <Fields extends object>(fields: Fields) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null && value !== ""));

const fraction = (percent: string) => {
  const number = parseDecimal(percent);
  return number ? shiftDecimal(number, -2) : percent;
};

function dofOf({ dof }: Term) {
  const typed = dof.trim();
  if (typed.endsWith("%")) return { reliability: fraction(typed.slice(0, -1)) || typed };
  return { dof: typed === "∞" ? null : (parseDecimal(typed) ?? typed) };
}

function estimateOf(term: Term, swept: boolean) {
  const { kind, value, spread, link } = term;
  if (link) return { value, ...(link.term !== "calibration" && dofOf(term)) };
  if (kind === "exact") return { value };
  if (kind === "groups") return { groups: parseSeries(term.series), ...dofOf(term) };
  if (kind === "observations") return { [kind]: parseSeries(term.series)?.flat(), ...dofOf(term) };
  const shared = { value, slope: swept ? term.slope : null, ...dofOf(term) };
  if (kind === "u") return { u: spread, ...shared };
  if (kind === "U") return { U: spread, k: term.k, ...shared };
  const beta = kind === "trapezoidal" ? term.beta : null;
  return { half_width: spread, distribution: kind, beta, ...shared };
}

function storedOther(term: OtherTerm) {
  const { relative, from, to, quantity } = term;
  return stated({
    name: term.name.trim(),
    ...estimateOf({ ...term, spread: relative ? fraction(term.spread) : term.spread }, false),
    relative: relative || null,
    range: from || to ? [from || null, to || null] : null,
    quantity,
  });
}

export function sheetOf(draft: Draft): Sheet {
  const { inputs, sweep, swept, reporting, simulation } = draft;
  const table = draft.mode === "table";
  const nameOf = (key: string) => inputs.find((term) => term.key === key)?.name.trim();
  const { from, to, ...parameter } = sweep;
  return stated({
    method: "budget",
    unit: draft.unit.trim(),
    // No function takes two arguments, so a comma between digits is a decimal sign.
    model: table ? null : draft.model.replace(/(\d),(?=\d)/g, "$1."),
    inputs: inputs.map((term) =>
      stated({
        name: term.name.trim(),
        label: term.label.replace(/\s+/g, " ").trim(),
        unit: term.unit.trim(),
        sensitivity: table ? term.sensitivity : null,
        ...estimateOf(term, swept),
      }),
    ),
    correlations: draft.correlations.map(({ first, second, r }) => [
      nameOf(first),
      nameOf(second),
      r,
    ]),
    simultaneous: draft.simultaneous.map((keys) => keys.map(nameOf)),
    sweep: swept ? stated({ ...parameter, range: [from, to] }) : null,
    reporting: stated({
      ...reporting,
      coverage: fraction(reporting.coverage),
      interval: simulation === "report" ? "monte-carlo" : null,
    }),
    other_terms: draft.other_terms.length ? draft.other_terms.map(storedOther) : null,
    monte_carlo: simulation === "none" ? null : stated(draft.monte_carlo),
  }) as Sheet;
}

export const linksOf = ({ inputs }: Draft): Schema<"Link">[] =>
  inputs.flatMap(({ link, name }) => (link ? [{ ...link, input: name.trim() }] : []));

/** The fields that must be filled in, or put right, before there is a budget to calculate. */
export function gapsOf(draft: Draft): Record<string, "missing" | "series"> {
  const gaps: ReturnType<typeof gapsOf> = {};
  const need = (prefix: string, fields: Record<string, string | false>) => {
    for (const [name, value] of Object.entries(fields)) {
      if (value !== false && !value?.trim()) gaps[prefix + name] = "missing";
    }
  };
  need("", { model: draft.mode === "model" && draft.model });
  const check = (list: string) => (term: Term, at: number) => {
    const spread = hasSpread(term);
    need(`${list}.${at}.`, {
      name: term.name,
      spread: spread && term.spread,
      k: spread && term.kind === "U" && term.k,
      beta: spread && term.kind === "trapezoidal" && term.beta,
      series: isSeries(term) && term.series,
    });
    if (isSeries(term) && !parseSeries(term.series)) gaps[`${list}.${at}.series`] = "series";
  };
  draft.inputs.forEach(check("inputs"));
  draft.other_terms.forEach(check("other_terms"));
  draft.correlations.forEach((pair, at) => need(`correlations.${at}.`, pair));
  const { name, from, to } = draft.sweep;
  if (draft.swept) need("sweep.", { name, from, to });
  return gaps;
}

const RENAMED: [RegExp, string][] = [
  [/^(\w+\.\d+)\.(u|U|half_width)$/, "$1.spread"],
  [/^(\w+\.\d+)\.(observations|groups).*/, "$1.series"],
  [/^(\w+\.\d+)\.reliability$/, "$1.dof"],
  [/^(inputs\.\d+)$/, "$1.label"],
  [/^(other_terms\.\d+)$/, "$1.name"],
  [/^(other_terms\.\d+)\.range.*/, "$1.to"],
  [/^(correlations\.\d+).*/, "$1.r"],
  [/^(simultaneous\.\d+).*/, "$1"],
  [/^sweep\.range\.0$/, "sweep.from"],
  [/^sweep\.range.*/, "sweep.to"],
];

/** The editor's field for the path of a server's error. */
export function fieldOf(path: string, draft: Draft): string {
  const [, link] = /^links\.(\d+)/.exec(path) ?? [];
  const linked = draft.inputs.flatMap((term, at) => (term.link ? [at] : []));
  if (link) return `inputs.${linked[Number(link)]}.unit`;
  const inner = path.replace(/^worksheet\.?/, "");
  return RENAMED.reduce((name, [from, to]) => name.replace(from, to), inner);
}

/** The model that a plain table stands for. */
export const sumOf = (inputs: Term[]): string =>
  inputs
    .map(({ name, sensitivity: c }) =>
      !c || c === "1" ? name : c === "-1" ? `-${name}` : `${c}*${name}`,
    )
    .join(" + ")
    .replaceAll("+ -", "- ");

/** Without a row, and without the correlations that named it. */
export const without = (draft: Draft, key: string) => ({
  inputs: draft.inputs.filter((term) => term.key !== key),
  correlations: draft.correlations.filter(({ first, second }) => first !== key && second !== key),
  simultaneous: draft.simultaneous
    .map((keys) => keys.filter((other) => other !== key))
    .filter((keys) => keys.length > 1),
});
