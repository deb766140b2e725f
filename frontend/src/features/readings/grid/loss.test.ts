import { expect, it } from "vitest";
import { lossOf } from "./loss";

it.each([
  ["9.51995", "9.51975", "0.00020"],
  ["0.3", "0.1", "0.2"],
  ["0.000000", "-0.000018", "0.000018"],
  ["10", "9.9998", "0.0002"],
  ["1.0000", "1.0001", "-0.0001"],
  ["1.000", "1.000", "0.000"],
])("%s − %s is %s, digit for digit", (start, end, loss) => expect(lossOf(start, end)).toBe(loss));
