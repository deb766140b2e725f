// These lines are synthesised. They stand for no maker's format.

import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { commandText } from "./makers";
import { learn, UNTAUGHT, type Taught } from "./taught";

const taught = (line: string, shown: string, more: Partial<Taught> = {}): Taught => ({
  ...UNTAUGHT,
  unit: "g",
  stability: more.unstable ? "marked" : "stableOnly",
  positive: { line, shown },
  ...more,
});

/** The grams of each line, or else its kind. */
const reads = (format: Taught, ...lines: string[]) =>
  lines.map(learn(format).read!).map((line) => (line.kind === "stable" ? line.grams : line.kind));

describe("a taught format", () => {
  it("reads other loads, signs, units and ranges, and only with the stable mark", () => {
    const format = taught("+  12.3456 g  S", "12,3456", { unstable: "+  12.3001 g   " });
    expect(
      reads(format, "+ 200.0000 g  S", "-   0.0021 g  S", "+    2.050 mg S", "+ 121.686  g  S"),
    ).toEqual(["200.0000", "-0.0021", "0.002050", "121.686"]);
    expect(reads(format, "-   7.0000 g   ", "+  12.3456 ct S", "+  12.3456 g  T")).toEqual([
      "unstable",
      "unknown",
      "unknown",
    ]);
  });

  it("finds the figure among a clock and a tare, which may change", () => {
    const format = taught("10:41:07 PL: 050,12 T: 010,00", "50.12");
    expect(reads(format, "11:02:59 PL:-003,50 T: 120,25")).toEqual(["-3.50"]);
    expect(learn(format).unitless).toBe(true);
  });

  it("reads a line with no unit in the unit that was taught", () => {
    expect(reads(taught("E 1250.0", "1250", { unit: "mg" }), "E   20.5")).toEqual(["0.0205"]);
  });

  it("takes a sign from a letter or from the end only once it has been shown", () => {
    const plain = taught("P 12.50 g", "12.5");
    expect(reads(plain, "M 3.00 g", "P 3.00- g")).toEqual(["unknown", "unknown"]);
    const lettered = { ...plain, negative: { line: "M 12.50 g", shown: "-12.5" } };
    expect(reads(lettered, "M 3.00 g", "P 3.00 g")).toEqual(["-3.00", "3.00"]);
    const trailing = { ...plain, negative: { line: "P 12.50- g", shown: "-12.5" } };
    expect(reads(trailing, "P 3.00- g")).toEqual(["-3.00"]);
  });

  it("keeps a number that shows stability", () => {
    const format = taught("00; 12.50 g", "12.5", { unstable: "01; 12.47 g" });
    expect(reads(format, "00;  3.00 g", "01;  3.00 g")).toEqual(["3.00", "unstable"]);
  });

  it("takes nothing from a line that lost its start or its decimal sign", () => {
    const format = taught("   12.345 g", "12.345");
    expect(reads(format, "2.345 g", "  12.345 g", "    12345 g", "   12,345 g")).toEqual(
      Array(4).fill("unknown"),
    );
  });

  it("gives the figure that was sent or none, when one character of a line is changed", () => {
    const { read } = learn(taught("ST +  12.345 g *", "12.345"));
    const char = fc.constantFrom(..."?-+ .,/xU\xb0");
    fc.assert(
      fc.property(fc.nat(15), char, (at, other) => {
        const line = read!([..."ST + 107.250 g *"].with(at, other).join(""));
        // A blank for an outer digit, a minus for the plus, or a slash among the decimals is
        // another true line.
        const shown = ["107.250", "-107.250", "7.250", "107.25", "107.50", "107.20"];
        expect(shown).toContain(line.kind === "stable" ? line.grams : "107.250");
      }),
      { seed: 17025, numRuns: 300 },
    );
  });

  it.each<[Taught, object]>([
    [taught("  12.50 g", "12.6"), { "positive.shown": "notInLine" }],
    [taught("  001250", "12.50"), { "positive.shown": "notInLine" }],
    [taught("   0.00 g", "0"), { "positive.shown": "needsLoad" }],
    [taught("- 12.50 g", "12.5"), { "positive.shown": "signDiffers" }],
    [taught("G 12.50 N 12.50", "12.5"), { "positive.shown": "twiceInLine" }],
    [taught("  12.50 mg", "12.5"), { unit: "unitDiffers" }],
    [taught("  12.50 ct", "12.5"), { unit: "unitDiffers" }],
    [taught("  12.50 g", "12.5", { unit: null }), { unit: "needed" }],
    [taught("  12.50 g", "12.5", { stability: null }), { stability: "needed" }],
    [taught("  12.50 g", "12.5", { unstable: "  12.43 g" }), { unstableLine: "looksStable" }],
    [
      taught("  12.50 g", "12.5", { negative: { line: "  12.50 g", shown: "-12.5" } }),
      { "negative.line": "signUnseen" },
    ],
  ])("is refused when its samples could mislead (%#)", (format, faults) => {
    expect(learn(format)).toEqual({ faults });
  });
});

it("writes a command's control characters, and refuses what is no ASCII", () => {
  expect(["<ESC>P", "<05>", "<enq>", "IP"].map(commandText)).toEqual([
    "\x1bP",
    "\x05",
    "\x05",
    "IP",
  ]);
  expect(["<ESCAPE>", "<FF>", "é"].map(commandText)).toEqual([null, null, null]);
});
