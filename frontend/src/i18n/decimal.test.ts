import { expect, test } from "vitest";
import { parseDecimal, shiftDecimal, withPower } from "./decimal";

import * as fc from "fast-check";

test.each([
  ["0,9980", "0.9980"],
  ["0.9980", "0.9980"],
  [" +  12,50 ", "12.50"],
  ["−0,02", "-0.02"],
  [",5", "0.5"],
  ["007", "7"],
  ["20,", "20"],
  ["1.234,50", "1234.50"],
  ["1,234.50", "1234.50"],
  ["1\u00a0234,50", "1234.50"],
  ["1,5E-6", "1.5e-6"],
])("%s is read as %s", (typed, kept) => expect(parseDecimal(typed)).toBe(kept));

test.each(["", "-", ",", "1,2,3", "1.23,4", "12 5", "1,234,567", "abc", "1 g", "NaN", "e5"])(
  "%s is not a number",
  (typed) => expect(parseDecimal(typed)).toBeNull(),
);

test.each([
  ["99.80", -3, "0.09980"],
  ["0.09980", 3, "99.80"],
  ["1.5", 3, "1500"],
  ["-0.2", -3, "-0.0002"],
  ["1.50e-6", 0, "0.00000150"],
])("%s shifted by %i is %s", (value, places, shifted) =>
  expect(shiftDecimal(value, places)).toBe(shifted),
);

test("milligrams to grams and back keeps every digit", () => {
  const reading = fc.stringMatching(/^(0|[1-9]\d{0,5})\.\d{1,6}$/);
  fc.assert(
    fc.property(reading, (mg) => shiftDecimal(shiftDecimal(mg, -3), 3) === mg),
    { seed: 1 },
  );
});

test.each([
  ["-0.00000520", "-5.20e-6"],
  ["0.0000002", "2e-7"],
  ["0.000052", "0.000052"],
  ["0.0000000", "0.0000000"],
])("%s is set as %s, which is the same figure", (value, set) => {
  expect(withPower(value)).toBe(set);
  expect(shiftDecimal(set, 0)).toBe(value);
});
