import { expect, test } from "vitest";
import { addAsLeft, addPoint, fill, readingAt, removeSeries, withSeries } from "../grid/edits";
import { merge } from "./merge";
import { rowsOf, RULES, type Draft, type Reading } from "./model";
import { sampleDraft, weighingField } from "./samples";

const base = sampleDraft();
const mass = (series: number, row: number) => weighingField(series, row, "loaded_g");
const put = (draft: Draft, field: string, value: string, origin?: Reading["origin"]) =>
  fill(draft, [[field, { value, origin }]]);

test("readings in different cells are both kept", () => {
  const { merged, conflicts } = merge(
    base,
    put(base, mass(0, 0), "1"),
    put(base, mass(0, 4), "2"),
    RULES,
  );
  expect(conflicts).toEqual([]);
  expect([mass(0, 0), mass(0, 4)].map((field) => readingAt(merged, field)?.value)).toEqual([
    "1",
    "2",
  ]);
});

test("two values for one cell are a conflict, and mine does not take their origin", () => {
  const theirs = put(base, mass(0, 0), "1.0", "captured");
  const { merged, conflicts } = merge(base, put(base, mass(0, 0), "1.00"), theirs, RULES);
  expect(conflicts.map(({ path }) => path.join("."))).toEqual([mass(0, 0)]);
  expect(readingAt(merged, mass(0, 0))).toEqual({ value: "1.00" });
});

test("a reading follows its point when the other person adds a point before it", () => {
  const theirs = withSeries(base, (all) => addPoint("weighings", all, "50", null, 1));
  const { merged } = merge(base, put(base, mass(1, 0), "0.0998"), theirs, RULES);
  const read = merged.readings.series.filter((one) => rowsOf(one)[0]?.loaded_g);
  expect(merged.readings.series).toHaveLength(3);
  expect(read.map((one) => one.nominal)).toEqual(["100"]);
});

test("a reading stays as-found when the other person starts the as-left stage", () => {
  const { merged, conflicts } = merge(
    base,
    put(base, mass(0, 0), "1"),
    withSeries(base, (all) => addAsLeft("weighings", all)),
    RULES,
  );
  expect(conflicts).toEqual([]);
  expect(merged.readings.series[0]).toMatchObject({
    stage: "as-found",
    weighings: [{ loaded_g: { value: "1" } }, {}, {}],
  });
});

test.each(["I", "they"])(
  "removing a series that the other is filling is a conflict (%s remove)",
  (who) => {
    const sides = [
      withSeries(base, (all) => removeSeries(all, [0])),
      put(base, mass(0, 0), "1"),
    ] as const;
    const [mine, theirs] = who === "I" ? sides : [sides[1], sides[0]];
    const { merged, conflicts } = merge(base, mine, theirs, RULES);
    expect(conflicts).toHaveLength(1);
    expect(merged.readings.series).toHaveLength(2);
  },
);

test("a reading never slides into another run when a run is removed", () => {
  const runs = sampleDraft({
    series: [{ weighings: [{ loaded_g: "1" }, {}] }, { weighings: [{ loaded_g: "2" }, {}] }],
  });
  const mine = withSeries(runs, (all) => removeSeries(all, [0]));
  const { conflicts } = merge(runs, mine, put(runs, mass(0, 1), "3"), RULES);
  expect(conflicts.map(({ path }) => path.join("."))).toEqual(["readings.series"]);
});
