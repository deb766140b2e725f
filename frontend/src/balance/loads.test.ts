import { expect, it } from "vitest";
import { LoadWatcher, type Expected } from "./loads";

const HOLD_MS = 1000;

/** Each value is shown for so many half seconds; "~" is an unstable line. */
function bench(next: (taken: string[]) => Expected) {
  const watcher = new LoadWatcher();
  const [taken, starts] = [[] as string[], [] as (string | null)[]];
  let now = 0;
  const show = (...values: [string, number][]) => {
    for (const [grams, lines] of values) {
      for (let count = 0; count < lines; count++) {
        const line =
          grams === "~" ? ({ kind: "unstable" } as const) : ({ kind: "stable", grams } as const);
        const load = watcher.see(line, next(taken), HOLD_MS, (now += 500));
        if (!load) continue;
        taken.push(load.grams);
        starts.push(load.start);
      }
    }
  };
  return { watcher, taken, starts, show };
}

const tared = () => bench(() => ({ starts: [0], step: 0.1 }));
const running = (step: number) =>
  bench((taken) => ({ starts: [Number(taken.at(-1) ?? 10)], step }));

it("takes two equal loads, but one load only once however it is lifted", () => {
  const { taken, show } = tared();
  show(["0.0000", 1], ["0.0997", 20], ["-9.5000", 5], ["~", 2], ["0.0997", 20]);
  expect(taken).toEqual(["0.0997"]);
  show(["0.0000", 1], ["0.0997", 3]);
  expect(taken).toEqual(["0.0997", "0.0997"]);
});

it("does not take the load that it finds on the pan, or one that was not tared off", () => {
  const { watcher, taken, show } = tared();
  show(["0.0997", 9], ["0.1994", 9]);
  expect([taken, watcher.progress]).toEqual([[], "noStart"]);
});

it("waits for a delivery to end", () => {
  const { taken, show } = tared();
  show(["0.0000", 1], ["0.0600", 2], ["0.0900", 2], ["~", 1], ["0.0900", 2], ["0.0997", 3]);
  expect(taken).toEqual(["0.0997"]);
});

it("does not take two deliveries that add up to one", () => {
  const { watcher, taken, show } = tared();
  show(["0.0000", 1], ["0.0300", 3], ["0.1297", 9]);
  expect([taken, watcher.progress]).toEqual([[], "unexpected"]);
  show(["0.0000", 1], ["0.0996", 3]);
  expect(taken).toEqual(["0.0996"]);
});

it("says so when a last drop comes after the capture", () => {
  const { watcher, taken, show } = running(10);
  show(["10.0000", 1], ["19.9400", 3], ["19.9710", 3]);
  expect([taken, watcher.progress]).toEqual([["19.9400"], "grew"]);
});

it("follows evaporation between cumulative deliveries, and in a subtractive series", () => {
  const adding = running(0.001);
  adding.show(["10.000000", 1], ["10.000997", 3], ["10.000900", 3], ["10.000500", 3]);
  adding.show(["10.001498", 1], ["10.001497", 1], ["10.001496", 1]);
  expect([adding.taken, adding.starts]).toEqual([
    ["10.000997", "10.001496"],
    ["10.000000", "10.000500"],
  ]);
  const drawing = running(-1);
  drawing.show(["10.0000", 1], ["9.0030", 9], ["8.0061", 3]);
  expect(drawing.taken).toEqual(["9.0030", "8.0061"]);
});

it("takes a flask's empty weighing, and never the bare pan, as its start", () => {
  const { watcher, taken, starts, show } = bench(() => ({ starts: [60, 159.7], step: 100 }));
  watcher.take("159.700", null, 0);
  show(["159.700", 4], ["0.000", 4], ["159.700", 4], ["0.000", 4], ["60.012", 4], ["0.000", 9]);
  expect(taken).toEqual([]);
  show(["159.715", 9], ["0.000", 4], ["159.715", 9]);
  expect([taken, starts]).toEqual([["159.715"], ["60.012"]]);
});

it("does not take a load again when its cell is cleared", () => {
  let start = 10;
  const { taken, show } = bench(() => ({ starts: [start], step: 1 }));
  show(["10.000", 1], ["10.997", 3]);
  start = 10.997;
  show(["10.997", 3]);
  start = 10;
  show(["10.997", 9]);
  expect(taken).toEqual(["10.997"]);
});
