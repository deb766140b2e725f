import { BLANK_DIGITS, FIGURE, toGrams } from "./figures";
import { MAKERS, type Maker } from "./makers";

/** Only "stable" is a reading. `grams` has the balance's digits, with a decimal point. */
export type Line =
  | { kind: "stable"; grams: string }
  | { kind: "unstable"; grams?: string }
  | { kind: "outOfRange" | "busy" | "error" | "acknowledged" | "otherUnit" | "unknown" }
  | { kind: "otherMaker"; maker: Maker };

const DIGITS = `(?<digits>${FIGURE})${BLANK_DIGITS}`;
const UNIT = "(?<unit>[A-Za-z%]{1,4})";
const whole = (pattern: string) => new RegExp(`^${pattern} *$`);

type Grammar = [RegExp, Exclude<Line["kind"], "otherMaker">][];

// Kern's KCP answers as Mettler Toledo's MT-SICS does.
const SICS: Grammar = [
  [whole(`S S +(?<sign>[-+]?) *${DIGITS} ${UNIT}`), "stable"],
  [whole(`S D +(?<sign>[-+]?) *${DIGITS} ${UNIT}`), "unstable"],
  [whole("S [-+]"), "outOfRange"],
  [whole("S I"), "busy"],
  [whole("E[STL]"), "error"],
];

// The unit is in capitals. Then come the verdict of a tolerance check, and the stability.
const KERN_EW = `(?<sign>[-+ ]) *${DIGITS} *(?<capitals>[A-Z%]{1,2}?)[ LGH]`;

// Each pattern is anchored and demands its maker's prefix or padding, so that a line which lost
// its start is not read as another figure.
const GRAMMARS: Record<Maker, Grammar> = {
  mettler: SICS,
  sartorius: [
    [whole(`(?:(?:N |G |G#) {4})?(?<sign>[-+]| (?=.{13}$)) *${DIGITS} ?${UNIT}`), "stable"],
    [whole(`(?:(?:N |G |G#) {4})?(?<sign>[-+]| {2}) *${DIGITS}`), "unstable"],
    [whole("(?:Stat)? *(?:High|Low|H|L)"), "outOfRange"],
    [whole(String.raw`(?:Stat)? *Cal\. ?(?:Int|Ext)\.`), "busy"],
    [whole(String.raw`(?:Stat)? *E(?:rr|RR) *\d+`), "error"],
  ],
  and: [
    [whole(`ST[,;](?<sign>[-+]) *${DIGITS} *${UNIT}`), "stable"],
    [whole(`US[,;](?<sign>[-+]) *${DIGITS} *${UNIT}`), "unstable"],
    [/^OL[,;]/, "outOfRange"],
    [whole(String.raw`EC,E\d+`), "error"],
  ],
  radwag: [
    [whole(`(?:S  |SI |SU |SUI| (?=.{15}$|.{17}$))  ?(?<sign>[- ]) *${DIGITS} ${UNIT}`), "stable"],
    [whole(`(?:S  |SI |SU |SUI)?\\? (?<sign>[- ]) *${DIGITS} ${UNIT}`), "unstable"],
    [/^(?:S(?:I|U|UI)? *)?[\^v](?: |$)/, "outOfRange"],
    [whole("S(?:I|U|UI)? A"), "acknowledged"],
    [whole("S(?:I|U|UI)? E"), "unstable"],
    [whole("S(?:I|U|UI)? I"), "busy"],
    [whole("ES"), "error"],
  ],
  shimadzu: [
    [whole(`S?(?=.{11})(?<sign>[-+ ]) *${DIGITS}${UNIT}`), "stable"],
    [whole(`[UD](?<sign>[-+ ]) *${DIGITS}${UNIT}`), "unstable"],
    [whole("[SUD]?[-+ ]*[Oo]L"), "outOfRange"],
  ],
  ohaus: [
    [whole(`(?=[- ][- \\d.,]{7}) *(?<sign>-?) *${DIGITS} +${UNIT}(?: +(?:N|NET|G))?`), "stable"],
    [whole(` *(?<sign>-?) *${DIGITS} +${UNIT} *\\?(?: *(?:N|NET|G))?`), "unstable"],
    [whole("ES"), "error"],
  ],
  kern: SICS,
  kernSwt: [
    [whole(`(?=.{14})[ M] *(?<sign>-?) *${DIGITS} ${UNIT}`), "stable"],
    [whole(`(?=.{12})[ M] *(?<sign>-?) *${DIGITS}`), "unstable"],
    [/^[ =]*(?:Over|Under)load/, "outOfRange"],
    [whole(" *Error"), "error"],
  ],
  kernEw: [
    [whole(`${KERN_EW}S`), "stable"],
    [whole(`${KERN_EW}U`), "unstable"],
    [/^[-+ ].{9,12}E$/, "outOfRange"],
    [whole("A00"), "acknowledged"],
    [whole(String.raw`E\d\d`), "error"],
  ],
};

export const LONGEST_LINE = 120;

function readAs(text: string, grammar: Grammar): Line | null {
  for (const [pattern, kind] of grammar) {
    const match = pattern.exec(text);
    if (!match) continue;
    const { sign, digits, unit, capitals } = match.groups ?? {};
    const grams = digits && toGrams(sign === "-", digits, unit ?? capitals?.toLowerCase() ?? "");
    if (kind === "stable") return grams ? { kind, grams } : { kind: "otherUnit" };
    return kind === "unstable" && grams ? { kind, grams } : { kind };
  }
  return null;
}

/** One line, without its ending. Another maker's format is named, and never taken. */
export function parseLine(text: string, maker: Maker): Line {
  if (text.length > LONGEST_LINE) return { kind: "unknown" };
  const own = readAs(text, GRAMMARS[maker]);
  if (own) return own;
  const other = MAKERS.find((one) => readAs(text, GRAMMARS[one])?.kind === "stable");
  return other ? { kind: "otherMaker", maker: other } : { kind: "unknown" };
}

const TYPED_SIGN = "(?<sign>[-+]?) *";
const TYPED: Grammar = [
  [whole(`${TYPED_SIGN}${DIGITS} *(?<capitals>[KM]?G) S`), "stable"],
  [
    whole(`(?:S S|ST[,;]|SI|S|M|N|G#?)? *${TYPED_SIGN}${DIGITS} *${UNIT}(?: +(?:N|NET|G))?`),
    "stable",
  ],
  // Sartorius shows that a value is unstable by leaving out the unit.
  [whole(`(?:N|G#?)? *[-+] {2,}${DIGITS}`), "unstable"],
  [/^(?:S D|US[,;]|[UD][-+ ]|(?:SI? *)?\?).*\d|\d.*\?/, "unstable"],
];

/**
 * What a balance that acts as a keyboard typed into a cell. Padding may have been lost, and the
 * maker is not known. Null for a bare number, or other text that is no balance's.
 */
export function parseTyped(typed: string): Line | null {
  const text = typed.trim().replace(/\s/g, " ").replace("−", "-");
  if (!text || text.length > LONGEST_LINE) return null;
  const status = MAKERS.map((maker) => readAs(text, GRAMMARS[maker])).find(
    (line) => line && line.kind !== "stable" && !/^[-+]? ?[\d.,]+$/.test(text),
  );
  return status ?? readAs(text, TYPED);
}

/** Gathers bytes into lines, which end in CR, LF, both or ETX, and may be split across reads. */
export class LineSplitter {
  private pending = "";
  private broken = false;

  push(bytes: Uint8Array): string[] {
    const lines: string[] = [];
    for (const byte of bytes) {
      if (byte === 0x0d || byte === 0x0a || byte === 0x03) {
        if (this.pending.trim() && !this.broken) lines.push(this.pending);
        this.pending = "";
        this.broken = false;
      } else if (!HANDSHAKE.has(byte) && this.pending.length <= LONGEST_LINE) {
        this.pending += String.fromCharCode(byte);
      }
    }
    return lines;
  }

  /** Drops the line in progress, whose start may have been missed. */
  dropCurrent(): void {
    this.broken = this.pending !== "";
  }

  /** Bytes were lost: nothing can be trusted until a line ends. */
  dropUntilLineEnds(): void {
    this.broken = true;
  }
}

/** STX, ACK, form feed, XON and XOFF. */
const HANDSHAKE = new Set([0x02, 0x06, 0x0c, 0x11, 0x13]);
