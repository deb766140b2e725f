import { expect, test } from "vitest";
import { completed, parseClock } from "./air";

test("a time of day is read as people type it", () => {
  const typed = ["9:30", "0930", "930", "9h30", "9h", "14", "24:00", "9:75", "9:3", ""];
  const read = ["09:30", "09:30", "09:30", "09:30", "09:00", "14:00", null, null, null, null];
  expect(typed.map(parseClock)).toEqual(read);
});

test("a quantity read apart keeps its two values and their mean", () => {
  const logged = { time: null, temperature_c: "20.1", pressure_hpa: null, humidity_pct: null };
  const air = completed([logged, logged, logged, logged], { pressure_hpa: ["1012", "1013"] });
  expect(air.map((one) => one.pressure_hpa)).toEqual(["1012", "1012", "1013", "1013"]);
  expect(air[0]).toEqual({ temperature_c: "20.1", pressure_hpa: "1012", humidity_pct: null });
});
