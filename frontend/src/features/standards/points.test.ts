import { expect, test } from "vitest";
import { isUsed, pasted, trueValue, withRoom } from "./points";

const paste = (text: string, left = 0) => pasted(withRoom([]), 0, left, text)?.filter(isUsed);

test("a block from a spreadsheet keeps its digits and signs", () => {
  expect(paste("0\t0,0000\t0,0001\t2,00\t∞\r\n1.000,0\t−0,0020\t0,003\t2,13\t20\r\n")).toEqual([
    { at: "0", value: "0.0000", U: "0.0001", k: "2.00", dof: "" },
    { at: "1000.0", value: "-0.0020", U: "0.003", k: "2.13", dof: "20" },
  ]);
});

test("a table copied from a PDF is split at its spaces", () => {
  expect(paste("15,0 +0,02 0,03\n25,0 -0,01 0,03")?.map((row) => row.value)).toEqual([
    "0.02",
    "-0.01",
  ]);
});

test.each([
  ["a header", "Padrão\tIndicação\tErro\n10\t10,1\t0,1"],
  ["too many columns", "1\t2\t3\t4\t5\t6"],
  ["ragged rows", "10 0,1 0,2\n20 0,1"],
  ["a space between thousands", "1 000,2 0,1 0,3\n1 013,2 0,1 0,3"],
  ["a sign apart from its number", "10 - 0,1 0,2"],
])("a block with %s is refused whole", (_, text) => {
  expect(paste(text)).toBeUndefined();
});

test("an error is taken from the indication, and a correction is added", () => {
  expect(trueValue("100", "0.0002", "error")).toBe("99.9998");
  expect(trueValue("100", "0.0002", "correction")).toBe("100.0002");
  expect(trueValue("0.0", "0.03", "error")).toBe("-0.03");
});
