import * as fc from "fast-check";
import { expect, test } from "vitest";
import { areaName, between, holds, parseArea, without } from "./areas";
import { elsewhere, given, marked, rangeOver } from "./drawing";

const area = (name: string) => parseArea(name)!;

test.each([
  ["b2", "B2"],
  ["$D$13 : b4", "B4:D13"],
  ["Z4:AB", "Z4:AB"],
  ["C3:C3", "C3"],
])("%s is the area %s", (typed, name) => expect(areaName(area(typed))).toBe(name));

test.each(["", "B", "B0", "4B", "B4:", "B4:13"])("%s is no area", (typed) =>
  expect(parseArea(typed)).toBeNull(),
);

test("each cell outside a hole is left exactly once", () => {
  const place = fc.record({ row: fc.integer({ min: 1, max: 6 }), column: fc.nat(5) });
  const any = fc.tuple(place, place).map(([one, other]) => between(one, other));
  fc.assert(
    fc.property(any, any, place, (whole, hole, cell) => {
      const times = without(whole, hole).filter((part) => holds(part, cell)).length;
      return times === Number(holds(whole, cell) && !holds(hole, cell));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("cells that get a new meaning lose the old one, and keep a value given to them", () => {
  const stage = { cells: "B4:C9", field: "stage", value: "as-left" };
  const ranges = marked(
    [{ cells: "B4:C", field: "net_g", unit: "mg" }, stage],
    area("C4:C"),
    "water_c",
  );
  expect(ranges).toEqual([
    { cells: "B4:B", field: "net_g", unit: "mg" },
    stage,
    { cells: "C4:C", field: "water_c" },
  ]);
  expect(rangeOver(ranges, area("B5:B7"))?.unit).toBe("mg");
  expect(rangeOver(ranges, area("B5:C5"))).toBeUndefined();
  expect(elsewhere(ranges, area("B4:B9"), "net_g").map(({ cells }) => cells)).toEqual(["B10:B"]);
});

test("a value replaces only the same field's", () => {
  const masses = { cells: "B1:B8", field: "net_g" };
  const found = given([masses], area("B1:B8"), { field: "stage", value: "as-found" });
  const left = given(found, area("B5:B8"), { field: "stage", value: "as-left" });
  expect(left.map(({ cells, value }) => [cells, value])).toEqual([
    ["B1:B8", undefined],
    ["B1:B4", "as-found"],
    ["B5:B8", "as-left"],
  ]);
  expect(given(left, null, { field: "stage", value: "as-left" })).toHaveLength(2);
});
