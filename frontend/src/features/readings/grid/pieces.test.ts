import { expect, it } from "vitest";
import { makeUp, piecesFor } from "./pieces";

const set = (...names: string[]) => names.map((name) => ({ name, size: name.replace("*", "") }));
const SET = set("0.1", "0.2", "0.2*", "1", "2", "2*", "5", "10", "20", "20*", "50", "100", "200");

it.each<[number, string[] | null]>([
  [0, []],
  [220, ["200", "20"]],
  [90, ["50", "20", "20*"]],
  [0.3, ["0.2", "0.1"]],
  [0.05, null],
  [1000, null],
])("makes up %s with the fewest pieces", (load, names) => {
  expect(piecesFor(SET, load)).toEqual(names);
});

it("does not start from the largest piece where that leads nowhere", () => {
  const twenties = ["a", "b", "c"].map((name) => ({ name, size: "20" }));
  expect(piecesFor([...set("50"), ...twenties], 60)).toEqual(["a", "b", "c"]);
});

it("knows a choice that misses the load, or holds a piece that is no longer on offer", () => {
  expect(makeUp(SET, ["0.1", "0.2"], 0.3)).toBe(true);
  expect(makeUp(SET, ["200", "10"], 220)).toBe(false);
  expect(makeUp(SET, ["200", "gone"], 200)).toBe(false);
});
