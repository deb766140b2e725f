import { expect, test } from "vitest";
import { parseSeries } from "@/i18n/series";
import {
  draftOf,
  fieldOf,
  gapsOf,
  linksOf,
  newTerm,
  sheetOf,
  sumOf,
  without,
  type Sheet,
} from "./draft";

const SHEET = {
  method: "budget",
  unit: "g/mL",
  model: "(a + b + c + d + e + f + g) / 1.5",
  inputs: [
    { name: "a", label: "Mass", unit: "g", value: "1.50", u: "0.010", dof: "9.5" },
    { name: "b", U: "0.2", k: "2.28", slope: "1e-7" },
    { name: "c", half_width: "3", distribution: "trapezoidal", beta: "0.5", reliability: "0.925" },
    { name: "d", observations: ["1.10", "-1.20"] },
    { name: "e", groups: [["1.1", "1.2"], ["1.3"]] },
    { name: "f", value: "7" },
    { name: "g", observations: ["2", "3"] },
  ],
  correlations: [["a", "b", "-0.4"]],
  simultaneous: [["d", "g"]],
  other_terms: [
    { name: "Operator", u: "0.0007", dof: "4", relative: true, range: [null, "10"] },
    { name: "Wear", half_width: "0.02", distribution: "triangular", quantity: "volume" },
  ],
  sweep: { name: "L", unit: "mm", range: ["0", "25"], points: "4" },
  reporting: { coverage: "0.9545", round: "up", cmc: "0.1", interval: "monte-carlo" },
  monte_carlo: { trials: "1000", seed: "18446744073709551615" },
} as unknown as Sheet;

test.each([".", ","])("a worksheet comes back from the editor digit for digit (%s)", (sign) => {
  expect(sheetOf(draftOf(SHEET, [], sign))).toEqual(SHEET);
});

test("an uncertainty of zero is not taken for an exact value", () => {
  const { inputs } = sheetOf(draftOf({ inputs: [{ name: "a", u: 0 }] }));
  expect(inputs).toEqual([{ name: "a", u: "0" }]);
});

test("a row with no uncertainty typed yet stops the calculation", () => {
  const draft = draftOf(SHEET);
  expect(gapsOf(draft)).toEqual({});
  draft.inputs.push(newTerm(draft.inputs));
  expect(gapsOf(draft)).toEqual({ "inputs.7.spread": "missing" });
});

test("correlations and links follow a renamed row, and go with a removed one", () => {
  const draft = draftOf(SHEET);
  const link = { standard_id: "s", term: "drift", at: null } as const;
  const [, second, , fourth] = draft.inputs;
  Object.assign(second ?? {}, { name: "z", link });
  expect(sheetOf(draft).correlations).toEqual([["a", "z", "-0.4"]]);
  expect(linksOf(draft)).toEqual([{ ...link, input: "z" }]);
  expect(fieldOf("links.0.input", draft)).toBe("inputs.1.unit");
  expect(without(draft, second?.key ?? "").correlations).toEqual([]);
  expect(without(draft, fourth?.key ?? "").simultaneous).toEqual([]);
});

test("a table becomes the model that it stands for", () => {
  const inputs = [{ name: "a" }, { name: "b", sensitivity: -1 }, { name: "c", sensitivity: -0.5 }];
  expect(sumOf(draftOf({ inputs }).inputs)).toBe("a - b - 0.5*c");
});

test("a series keeps its digits and its lines, and refuses what could be read in two ways", () => {
  expect(parseSeries("1,10 1.20\n\n3")).toEqual([["1.10", "1.20"], ["3"]]);
  expect(parseSeries("1 013,2; 1 013,4;")).toEqual([["1013.2", "1013.4"]]);
  expect(["1 013,2", "1,2,3", "1,2 g"].map(parseSeries)).toEqual([null, null, null]);
});
