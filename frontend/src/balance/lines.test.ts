import { describe, expect, it } from "vitest";
import { LineSplitter, parseLine, parseTyped } from "./lines";
import { MAKERS, type Maker } from "./makers";

import * as fc from "fast-check";

const SEEDED = { seed: 17025, numRuns: 400 };
const spaced = (text: string) => text.replaceAll("·", " ");
const bytes = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));

const STABLE: [Maker, string, string][] = [
  ["mettler", "S·S·····100.00·g", "100.00"],
  ["mettler", "S·S····-0.0021·g", "-0.0021"],
  ["mettler", "S·S······9.9280·mg", "0.0099280"],
  ["mettler", "S·S·····1.2500·kg", "1250.0"],
  ["mettler", "S·S····-0.0000·g", "0.0000"],
  ["sartorius", "+···123.56·g··", "123.56"],
  ["sartorius", "N·····+···123.56·g··", "123.56"],
  ["sartorius", "-····2.050·mg·", "-0.002050"],
  ["sartorius", "····0.0000·g··", "0.0000"],
  ["sartorius", "+··123.5[6]g··", "123.56"],
  ["and", "ST,+00001.27··g", "1.27"],
  ["and", "ST,+00001,27··g", "1.27"],
  ["and", "ST,-0020.510·mg", "-0.020510"],
  ["radwag", "S····-······8.5·g··", "-8.5"],
  ["radwag", "SI·········18.5·kg·", "18500"],
  ["radwag", "······1832.0·g··", "1832.0"],
  ["radwag", "··-···1832.0·g··", "-1832.0"],
  ["shimadzu", "-··21.6865g·", "-21.6865"],
  ["shimadzu", "···21.6865g·", "21.6865"],
  ["shimadzu", "S···21.6865g·", "21.6865"],
  ["shimadzu", "S-·21.686[5]g·", "-21.6865"],
  ["shimadzu", "····21.680mg", "0.021680"],
  ["ohaus", "········0.00·g·····", "0.00"],
  ["ohaus", "······-12.73·g·····N", "-12.73"],
  ["ohaus", "·····192.210·····g·····", "192.210"],
  ["kern", "S·S·····100.00·g", "100.00"],
  ["kernSwt", "·······12.34·g··", "12.34"],
  ["kernSwt", "·-·····12.34·g··", "-12.34"],
  ["kernSwt", "M·····-1.234·kg·", "-1234"],
  ["kernEw", "+00123.4·G·S", "123.4"],
  ["kernEw", "-65.4321KG·S", "-65432.1"],
  ["kernEw", "+··20.51MG·S", "0.02051"],
  // The coarse range of a dual-range balance.
  ["mettler", "S·S··100.0001··g", "100.0001"],
  ["mettler", "S·S···100.01···g", "100.01"],
  ["mettler", "S·S·····4875.··g", "4875"],
  ["sartorius", "+150.1177··g··", "150.1177"],
  ["sartorius", "N·····-150.1177··g··", "-150.1177"],
  ["shimadzu", "·121.6865·g·", "121.6865"],
  ["shimadzu", "S-121.6865·g·", "-121.6865"],
  ["and", "ST,+100.0001···g", "100.0001"],
  ["radwag", "S·····100.0001··g··", "100.0001"],
  ["ohaus", "···100.0001··g·····", "100.0001"],
  ["kernSwt", "······121.6··g··", "121.6"],
  // Auxiliary digits.
  ["mettler", "S·S··100.00(1)·g", "100.001"],
  ["mettler", "S·S··100.00<1>·g", "100.001"],
  ["sartorius", "+·12.345[67]g··", "12.34567"],
  ["sartorius", "+··1234.[5]g··", "1234.5"],
  ["radwag", "······18.32[0]·g··", "18.320"],
  ["kernEw", "+200.00/5·G·S", "200.005"],
  // The sign apart from the figure.
  ["mettler", "S·S·-···0.0021·g", "-0.0021"],
  ["and", "ST,-···20.51··g", "-20.51"],
  ["ohaus", "-······12.73·g·····", "-12.73"],
];

const NO_READING: [Maker, string, string][] = [
  ["mettler", "S·D·····129.07·g", "unstable"],
  ["mettler", "S·I", "busy"],
  ["mettler", "S·+", "outOfRange"],
  ["mettler", "S·-", "outOfRange"],
  ["mettler", "ES", "error"],
  ["mettler", "ET", "error"],
  ["mettler", "EL", "error"],
  ["mettler", "S·S·····100.00·ct", "otherUnit"],
  ["mettler", "T·S·····100.00·g", "unknown"],
  ["sartorius", "+···123.56····", "unstable"],
  ["sartorius", "N·····+···123.56····", "unstable"],
  ["sartorius", "······High····", "outOfRange"],
  ["sartorius", "Stat········Low·····", "outOfRange"],
  ["sartorius", "···Err·054····", "error"],
  ["sartorius", "···Cal.Int.···", "busy"],
  ["sartorius", "T·····+···123.56·g··", "unknown"],
  ["sartorius", "+······253·pcs", "otherUnit"],
  ["and", "US,-00183.69··g", "unstable"],
  ["and", "OL,+9999999E+19", "outOfRange"],
  ["and", "QT,+00000123·PC", "unknown"],
  ["radwag", "S·A", "acknowledged"],
  ["radwag", "SI·?·······18.5·kg·", "unstable"],
  ["radwag", "?·····1832.0·g··", "unstable"],
  ["radwag", "^", "outOfRange"],
  ["radwag", "v", "outOfRange"],
  ["radwag", "SI·^······0.000·g··", "outOfRange"],
  ["radwag", "S·E", "unstable"],
  ["radwag", "S·I", "busy"],
  ["radwag", "ES", "error"],
  ["shimadzu", "U-··21.6865g·", "unstable"],
  ["shimadzu", "U···21.6865g·", "unstable"],
  ["shimadzu", "·····OL·····", "outOfRange"],
  ["ohaus", "·······12.73·g····?", "unstable"],
  ["ohaus", "·······12.73·g····T", "unknown"],
  ["ohaus", "2.73·g·····", "unknown"],
  ["mettler", "S·D··100.0001··g", "unstable"],
  ["mettler", "S·S··100.0·01·g", "unknown"],
  ["mettler", "S·S······1/2·g", "unknown"],
  ["mettler", "S·S··100.00[1·g", "unknown"],
  ["mettler", "S·S···100.00-·g", "unknown"],
  ["shimadzu", "U·121.6865·g·", "unstable"],
  ["shimadzu", "D·121.6865·g·", "unstable"],
  ["shimadzu", "U-····oL····", "outOfRange"],
  ["kernSwt", "·······12.34[5]····", "unstable"],
  ["kernSwt", "···········Error", "error"],
  ["kernSwt", "··=Overload=····", "outOfRange"],
  ["kernEw", "+00123.4·G·U", "unstable"],
  ["kernEw", "+00123.4·G·E", "outOfRange"],
  ["kernEw", "+00123.4CT·S", "otherUnit"],
  ["kernEw", "+00123.4·GTS", "unknown"],
  ["kernEw", "A00", "acknowledged"],
];

describe("a balance's line", () => {
  it.each(STABLE)("%s %s is %s g", (maker, text, grams) => {
    expect(parseLine(spaced(text), maker)).toEqual({ kind: "stable", grams });
  });

  it.each(NO_READING)("%s %s is %s", (maker, text, kind) => {
    expect(parseLine(spaced(text), maker).kind).toBe(kind);
  });

  it.each(NO_READING)("%s %s is no reading, whichever maker is set", (_, text) => {
    for (const maker of MAKERS) expect(parseLine(spaced(text), maker).kind).not.toBe("stable");
    expect(parseTyped(spaced(text))?.kind === "stable").toBe(text === "2.73·g·····");
  });

  it("is the same figure or none when the wrong maker is set", () => {
    for (const [, text, grams] of STABLE) {
      for (const maker of MAKERS) {
        const line = parseLine(spaced(text), maker);
        expect(line.kind === "stable" ? line.grams : grams).toBe(grams);
      }
    }
  });

  it("is unstable with no unit, in the coarse range too", () => {
    expect(parseLine("+150.1177     ", "sartorius").kind).toBe("unstable");
  });

  it("is no reading when a blank follows a whole number, which could be a power of ten", () => {
    expect(parseLine("S S       487  g", "mettler").kind).not.toBe("stable");
    expect(parseLine("+      487  g  ", "sartorius").kind).not.toBe("stable");
  });

  it("names the maker whose format it is", () => {
    expect(parseLine("ST,+00001.27  g", "mettler")).toEqual({ kind: "otherMaker", maker: "and" });
  });

  it("never gives another figure when its end is cut off", () => {
    for (const [maker, text, grams] of STABLE) {
      for (let length = 0; length < text.length; length++) {
        const line = parseLine(spaced(text).slice(0, length), maker);
        expect(line.kind === "stable" ? line.grams : grams).toBe(grams);
      }
    }
  });

  it("keeps every digit, in any unit", () => {
    const places = { g: 0, mg: 3, kg: -3 };
    const unit = fc.constantFrom("g", "mg", "kg" as const);
    const count = fc.integer({ min: -9_999_999, max: 9_999_999 });
    fc.assert(
      fc.property(count, fc.integer({ min: 3, max: 6 }), unit, (steps, decimals, symbol) => {
        const shown = (steps / 10 ** decimals).toFixed(decimals);
        const inGrams = decimals + places[symbol];
        expect(parseLine(`S S ${shown.padStart(10)} ${symbol}`, "mettler")).toEqual({
          kind: "stable",
          grams: (steps / 10 ** inGrams).toFixed(inGrams),
        });
      }),
      SEEDED,
    );
  });

  it("is never a reading once noise has hit it", () => {
    const noise = fc.integer({ min: 0x80, max: 0xff }).map((code) => String.fromCharCode(code));
    fc.assert(
      fc.property(fc.constantFrom(...STABLE), fc.nat(), noise, ([maker, text], place, char) => {
        const at = place % text.length;
        const hit = spaced(text).slice(0, at) + char + spaced(text).slice(at + 1);
        expect(parseLine(hit, maker).kind).not.toBe("stable");
      }),
      SEEDED,
    );
  });

  it("gives a plain decimal or nothing, whatever the text", () => {
    const piece = fc.constantFrom(
      ..."S|ST,|SI|U|N| |   |+|-|1|00|.|,|[|]|g|mg|kg|?|E|e".split("|"),
    );
    const text = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join("")),
    );
    fc.assert(
      fc.property(text, fc.constantFrom(...MAKERS), (any, maker) => {
        for (const line of [parseLine(any, maker), parseTyped(any)]) {
          const taken = line?.kind === "stable";
          expect(taken ? line.grams : "0").toMatch(/^-?(0|[1-9]\d*)(\.\d+)?$/);
          expect(taken && any.includes("?")).toBe(false);
        }
      }),
      { ...SEEDED, numRuns: 5000 },
    );
  });
});

describe("text that a balance types into a cell", () => {
  it.each(STABLE)("%s %s is %s g, with or without its padding", (_, text, grams) => {
    expect(parseTyped(spaced(text))).toEqual({ kind: "stable", grams });
    expect(parseTyped(text.replace(/·+/g, " "))).toEqual({ kind: "stable", grams });
  });

  it.each(["25,1034", "-0.0021", "+ 12.5", "1e-3", "", "abc"])("%s is left to the cell", (text) => {
    expect(parseTyped(text)).toBeNull();
  });
});

describe("the splitter", () => {
  it("gives the same lines however the reads divide them", () => {
    const line = fc.constantFrom(...[...STABLE, ...NO_READING].map(([, text]) => spaced(text)));
    const ending = fc.constantFrom("\r\n", "\r", "\n");
    const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
    fc.assert(
      fc.property(fc.array(line), ending, sizes, (lines, end, reads) => {
        const all = bytes(lines.map((text) => text + end).join(""));
        const splitter = new LineSplitter();
        const found: string[] = [];
        for (let at = 0, read = 0; at < all.length; read++) {
          found.push(...splitter.push(all.slice(at, (at += reads[read % reads.length] ?? 1))));
        }
        expect(found).toEqual(lines);
      }),
      SEEDED,
    );
  });

  it("reads a frame between STX and ETX as a line", () => {
    expect(new LineSplitter().push(bytes("\x02 1.00 g\x03\x02 2"))).toEqual([" 1.00 g"]);
  });

  it("holds little of a line that never ends, and takes no reading from it", () => {
    const [line = ""] = new LineSplitter().push(bytes(`S S 1.00 g${" ".repeat(100_000)}x\r`));
    expect(line.length).toBeLessThan(200);
    expect(parseLine(line, "mettler").kind).toBe("unknown");
  });
});
