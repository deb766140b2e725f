/**
 * A format learnt from sample lines. Whatever stands around a sample's figure must be there again,
 * so a line with a mark that was never shown is no reading.
 */

import { parseDecimal } from "@/i18n/decimal";
import { FIGURE, fraction, toGrams, type MassUnit } from "./figures";
import { LONGEST_LINE, type Line } from "./lines";

/** A stable line, and what the display showed as it was sent. */
export interface Sample {
  line: string;
  shown: string;
}

/** The line shows stability; or only stable values are sent; or neither. */
export const STABILITIES = ["marked", "stableOnly", "unmarked"] as const;

export interface Taught {
  name: string;
  unit: MassUnit | null;
  positive: Sample;
  /** Needed only where the sign is not a minus before the figure. */
  negative: Sample;
  stability: (typeof STABILITIES)[number] | null;
  unstable: string;
}

export const UNTAUGHT: Taught = {
  name: "",
  unit: null,
  positive: { line: "", shown: "" },
  negative: { line: "", shown: "" },
  stability: null,
  unstable: "",
};

// prettier-ignore
export type Fault =
  | "needed" | "needsLoad" | "needsNegative" | "notInLine" | "twiceInLine" | "unitDiffers"
  | "signUnseen" | "signDiffers" | "looksStable";
type Place = "unit" | "stability" | "unstableLine" | `${"positive" | "negative"}.${keyof Sample}`;

export interface Learnt {
  /** Absent while there is a fault. */
  read?: (text: string) => Line;
  faults: Partial<Record<Place, Fault>>;
  /** The line does not name its unit, so a change of unit on the balance would go unnoticed. */
  unitless?: boolean;
}

/** A sample's line, cut at its figure. */
interface Cut {
  before: string;
  sign: string;
  figure: string;
  after: string;
  length: number;
}

const UNIT_FIRST = /^ *(mg|kg|g|MG|KG|G)(?![A-Za-z])/;
const FOREIGN_UNIT = /^ *(ct|oz|ozt|lb|gn|dwt|pcs|%)(?![a-z])/i;

function cut({ line, shown }: Sample): Cut | Fault {
  const size = Math.abs(Number(parseDecimal(shown)));
  const [found, another] = [...line.matchAll(new RegExp(FIGURE, "g"))].filter(
    ([figure]) => Number(toGrams(false, figure, "g")) === size,
  );
  if (!found || line.length > LONGEST_LINE) return "notInLine";
  if (another) return "twiceInLine";
  const [, before = "", sign = ""] = /^(.*?)([-+]?) *$/s.exec(line.slice(0, found.index)) ?? [];
  const after = line.slice(found.index + found[0].length);
  return { before, sign, figure: found[0], after, length: line.length };
}

/** Padding may vary. So may other numbers, such as a tare or a clock, unless `exact`. */
function around(text: string, exact: boolean): string {
  const pieces = text.match(/\d+(?:[.,]\d+)?|[^ ]/g) ?? [];
  const patterns = pieces.map((piece) =>
    // A lone digit may be a status.
    piece.length > 1 && !exact
      ? String.raw`(?<!\d)\d+(?:[.,]\d+)?(?![\d.,]?\d)`
      : piece.replace(/[^\w]/g, "\\$&"),
  );
  return ` *${patterns.map((pattern) => `${pattern} *`).join("")}`;
}

function patternOf({ before, figure, after, length }: Cut, signs: string, exact: boolean): RegExp {
  const point = /[.,]/.exec(figure)?.[0];
  const digits = String.raw`(?<!\d)\d{1,10}${point ? fraction(point) : ""}(?!\d)`;
  const [named = "", unit] = UNIT_FIRST.exec(after) ?? [];
  const units = unit ? ` *(?<unit>${/[a-z]/.test(unit) ? "mg|kg|g" : "MG|KG|G"})` : "";
  // With nothing but padding before the figure, only its length shows that a line lost its start.
  const padded =
    !before.trim() && (length - after.length - figure.length > 1 || /^0\d/.test(figure));
  const start = `${padded ? `(?=.{${length}})` : ""}${around(before, exact)}`;
  const end = around(after.slice(named.length), exact);
  return new RegExp(`^${start}(?<sign>${signs}) *(?<digits>${digits})${units}${end}$`);
}

function readerOf(unit: MassUnit, plus: Cut, minus: Cut | null, exact: boolean) {
  const shapes = [{ pattern: patternOf(plus, plus.sign ? "[-+]" : "[-+]?", exact), minus: false }];
  if (minus) shapes.push({ pattern: patternOf(minus, minus.sign, exact), minus: true });
  return (text: string): Line => {
    for (const shape of text.length > LONGEST_LINE ? [] : shapes) {
      const { sign, digits, unit: named } = shape.pattern.exec(text)?.groups ?? {};
      const negative = shape.minus || sign === "-";
      const grams = digits && toGrams(negative, digits, named?.toLowerCase() ?? unit);
      if (grams) return { kind: "stable", grams };
    }
    return { kind: "unknown" };
  };
}

/** Whether two lines differ in nothing but their figures, signs and padding. */
const outline = (line: string) => line.replace(new RegExp(`${FIGURE}|[-+ ]`, "g"), "");

function examine(taught: Taught, which: "positive" | "negative", faults: Learnt["faults"]) {
  const sample = taught[which];
  const shown = Number(parseDecimal(sample.shown));
  if (!sample.line.trim()) faults[`${which}.line`] = "needed";
  if (!(which === "positive" ? shown > 0 : shown < 0)) {
    faults[`${which}.shown`] = which === "positive" ? "needsLoad" : "needsNegative";
  }
  if (faults[`${which}.line`] || faults[`${which}.shown`]) return null;
  const parts = cut(sample);
  if (typeof parts === "string") faults[`${which}.shown`] = parts;
  else if (parts.sign === (which === "positive" ? "-" : "+")) {
    faults[`${which}.shown`] = "signDiffers";
  } else {
    const named = (UNIT_FIRST.exec(parts.after) ?? FOREIGN_UNIT.exec(parts.after))?.[1];
    if (taught.unit && named && named.toLowerCase() !== taught.unit) faults.unit = "unitDiffers";
    return parts;
  }
  return null;
}

export function learn(taught: Taught): Learnt {
  const faults: Learnt["faults"] = {};
  const { unit, stability, unstable, negative } = taught;
  const plus = examine(taught, "positive", faults);
  const minus = negative.line || negative.shown ? examine(taught, "negative", faults) : null;
  if (!unit) faults.unit = "needed";
  if (!stability) faults.stability = "needed";
  if (stability === "marked" && !unstable.trim()) faults.unstableLine = "needed";
  if (!plus || !unit || Object.keys(faults).length) return { faults };

  const moving = stability === "marked" ? unstable : null;
  const faultOf = (stable: (text: string) => Line): Learnt["faults"] | null => {
    const below = minus && stable(negative.line);
    if (below && !(below.kind === "stable" && below.grams.startsWith("-"))) {
      return { "negative.line": "signUnseen" };
    }
    return moving && stable(moving).kind === "stable" ? { unstableLine: "looksStable" } : null;
  };
  // The sign or the stability may be shown by a number, which must then be the sample's own.
  const loose = readerOf(unit, plus, minus, false);
  const stable = faultOf(loose) ? readerOf(unit, plus, minus, true) : loose;
  const fault = faultOf(stable);
  if (fault) return { faults: fault };
  const read = (text: string): Line => {
    const line = stable(text);
    const alike = moving && /\d/.test(text) && outline(text) === outline(moving);
    return line.kind === "unknown" && alike ? { kind: "unstable" } : line;
  };
  return { read, faults, unitless: !UNIT_FIRST.test(plus.after) };
}
