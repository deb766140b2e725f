import { expect, test } from "vitest";
import { following } from "./numbering";

test("names count on from the last number in them", () => {
  expect(following("MP-009/A", 2)).toEqual(["MP-010/A", "MP-011/A"]);
  expect(following("BV100-99", 1)).toEqual(["BV100-100"]);
  expect(following("Flask", 2)).toEqual(["Flask-2", "Flask-3"]);
});
