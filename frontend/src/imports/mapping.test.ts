import { expect, it } from "vitest";
import { mappingParameter, remap } from "./mapping";

const columns = [
  { letter: "A", field: "empty_g" },
  { letter: "B", field: "loaded_g" },
  { letter: "C", field: null },
];

it("trades the places of two mapped columns", () => {
  expect(mappingParameter(remap({}, columns, "A", "loaded_g"))).toBe("empty_g:B,loaded_g:A");
});

it("says that a field is absent when its column is not to be read", () => {
  expect(remap({ empty_g: "A" }, columns, "A", "")).toEqual({ empty_g: "-" });
});

it("never gives one column to two fields", () => {
  expect(remap({ empty_g: "A" }, columns, "A", "net_g")).toEqual({ net_g: "A" });
  expect(remap({ water_c: "-" }, columns, "C", "water_c")).toEqual({ water_c: "C" });
});
