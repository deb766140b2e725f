import { expect, test } from "vitest";
import { splitLines, splitPoints, TAG_ADDRESS } from "./typed";

test.each(["10; 50; 100", "10, 50, 100", "10,50,100", "10 % 50 % 100 %", "10/50/100;"])(
  "%s is three points",
  (typed) => expect(splitPoints(typed)).toEqual(["10", "50", "100"]),
);

test("a decimal comma stays in its point", () => {
  expect(splitPoints("2,5; 33.33 100")).toEqual(["2.5", "33.33", "100"]);
  expect(splitPoints("50,100")).toEqual(["50", "100"]);
  expect(splitPoints(null)).toEqual([]);
});

test("pasted rows give a name and a condition", () => {
  expect(splitLines(" MP-1 \tDirty\r\n\r\nMP-2\t\n\tMP-3")).toEqual([
    { text: "MP-1", condition: "Dirty" },
    { text: "MP-2", condition: "" },
    { text: "MP-3", condition: "" },
  ]);
});

test("a tag is known through another keyboard layout, and a label is not a tag", () => {
  expect(TAG_ADDRESS.exec("httpsÇ;;lab.example;t;2026000010007")?.[1]).toBe("2026000010007");
  expect(TAG_ADDRESS.test("https://lab.example/verify/0123456789ABCDEFGHJK")).toBe(false);
});
