import { parseLine, type Line } from "./lines";
import type { Settings } from "./settings";
import { learn } from "./taught";

/** Reads each line of one connection, in order. */
export type Reader = (text: string, now: number) => Line;

/** A balance that does not mark stability is stable when its figure has not moved for this long. */
export const STEADY_MS = 2000;

function bySteadiness(read: (text: string) => Line): Reader {
  let held: { grams: string; since: number; seen: number } | null = null;
  return (text, now) => {
    const line = read(text);
    if (line.kind !== "stable") {
      held = null;
      return line;
    }
    // In a long silence the figure may have moved and come back.
    const since = held?.grams === line.grams && now - held.seen < STEADY_MS ? held.since : now;
    held = { grams: line.grams, since, seen: now };
    return now - since >= STEADY_MS ? line : { kind: "unstable", grams: line.grams };
  };
}

export function readerFor({ maker, taught }: Settings): Reader {
  if (maker) return (text) => parseLine(text, maker);
  const read = (taught && learn(taught).read) ?? ((): Line => ({ kind: "unknown" }));
  return taught?.stability === "unmarked" ? bySteadiness(read) : read;
}
