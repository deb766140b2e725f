import { expect, test, vi } from "vitest";
import { parseDate } from "./format";
import { isBlank, jsonInOrder } from "./invisible";
import { numberProblem, parseDecimalIn } from "./mistyped";

vi.mock("./language", () => ({ language: () => "en" }));

test.each([
  ["\u202a1.000,5\u202c", undefined, "1000.5"],
  ["\u200e–0,02\u200b", undefined, "-0.02"],
  ["0,080 mg", "mg", "0.080"],
  ["20,1ºC", "°C", "20.1"],
  ["100 ul", "µL", "100"],
  ["0,9982 g/cm3", "g/cm³", "0.9982"],
  ["0,08 mg", "g", null],
  ["0,08 Mg", "mg", null],
  ["0,08 mg", undefined, null],
  ["1,2,3 g", "g", null],
])("%s in a field of %s is %s", (typed, unit, read) =>
  expect(parseDecimalIn(typed, unit)).toBe(read),
);

test.each([
  ["1.000.000", "thousands separator: 1000000."],
  ["1 013", "thousands separator: 1013."],
  ["±0,08", "± sign: 0,08."],
  ["+/- 0.08 g", "± sign: 0.08."],
  ["10 ± 0,08", "with its uncertainty"],
  ["9,9 × 10⁻⁶", "9,9e-6."],
  ["1,2,3", "more than one comma"],
  ["1,2,3 g", "more than one comma"],
  ["10 - 20", "more than one number"],
  ["0,08 mg", "is in g, not “mg”"],
  ["35,07l2", "“l” is not part"],
  ["<0,1", "“<” is not part"],
  ["abc", "Type a number"],
])("%s is refused with its cause", (typed, cause) =>
  expect(numberProblem(typed, "g")).toContain(cause),
);

test("a pasted date is read, and invisible characters alone are blank", () => {
  expect(parseDate("\u200e01/\u200e03/\u200e2026")).toBe("2026-03-01");
  expect(["\u200b", " \u2060\u3164", "a\u200b"].map(isBlank)).toEqual([true, true, false]);
});

test("stored text is shown in its order, and a right-to-left name keeps its mark", () => {
  const stored = ["\u202eSN-123", "\u200f12 34", "מעבדה\u200f 12", "Auf\u200clage"];
  expect(JSON.parse(jsonInOrder(JSON.stringify(stored)))).toEqual([
    "SN-123",
    "12 34",
    ...stored.slice(2),
  ]);
});
