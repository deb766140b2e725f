/** A method that does not weigh, on the same grid. The readings are synthesised. */

import { expect, test } from "vitest";
import { merge } from "../draft/merge";
import { RULES, storedReadings, toDraft, type Session } from "../draft/model";
import { blankLike, fill, readingAt } from "./edits";
import { readEntry } from "./entry";
import { layoutOf } from "./habits";
import { carried, routeOf } from "./layout";
import { placements, readBlock } from "./paste";

// The columns are named like a weighing's, and must not be treated as those.
const columns = ["loaded_g", "temperature_c"].map((name) => ({ name, label: name, unit: "kg" }));
const series = [{ nominal: "10", weighings: [], rows: [{ temperature_c: "1.50" }, {}] }];
const session = {
  bench: { rows: "rows", columns, tables: [] },
  readings: { mode: "empty-loaded", air: [], series },
} as unknown as Session;
const draft = toDraft(session);
const layout = layoutOf(session, draft.readings, {
  unit: "mg",
  temperature: "first",
  empty: "each",
});
const cell = (row: number, name: string) => `readings.series.0.rows.${row}.${name}`;

test("Enter stops at every cell, and none is taken from the row above", () => {
  expect(routeOf(draft.readings, layout)).toEqual(
    [0, 1].flatMap((row) => columns.map(({ name }) => ({ field: cell(row, name), due: true }))),
  );
  expect(carried(draft.readings, 0, 1, "temperature_c")).toBeUndefined();
});

test("a figure is stored as typed, whatever the unit of masses", () => {
  expect(readEntry(cell(0, "loaded_g"), "2,50", "mg")).toEqual({ reading: { value: "2.50" } });
});

test("rows are added as needed, and sent without a mode or weighings", () => {
  const { readings } = fill(draft, [[cell(2, "loaded_g"), { value: "3" }]]);
  const rows = [{ temperature_c: "1.50" }, {}, { loaded_g: "3" }];
  expect(JSON.parse(JSON.stringify(storedReadings(readings)))).toEqual({
    air: [],
    series: [{ nominal: "10", rows: rows.map((row) => ({ ...row, excluded_reason: null })) }],
  });
  expect(blankLike("rows", readings.series[0])).toEqual({ nominal: "10", rows: [{}, {}, {}] });
});

test("a pasted block lies on the method's columns", () => {
  const block = readBlock("1\t2", () => true);
  expect(placements(block, cell(1, "loaded_g"), draft.readings, layout)).toEqual([
    { kind: "columns", fields: [[cell(1, "loaded_g"), cell(1, "temperature_c")]] },
  ]);
});

test("edits merge cell by cell, and a clash names its cell", () => {
  const typed = (value: string, row: number) =>
    fill(draft, [
      [cell(0, "indication"), { value }],
      [cell(row, "loaded_g"), { value }],
    ]);
  const { merged, conflicts } = merge(draft, typed("1", 0), typed("2", 1), RULES);
  expect([0, 1].map((row) => readingAt(merged, cell(row, "loaded_g"))?.value)).toEqual(["1", "2"]);
  expect(conflicts.map(({ path }) => path.join("."))).toEqual([cell(0, "indication")]);
});
