/** Tells a new load from an old one, a disturbance or a half-finished delivery. */

import type { Line } from "./lines";

export interface Expected {
  /** The indications, in g, from which the weighing may start. */
  starts: number[];
  /** Roughly what it adds to the pan, in g. Negative if it takes away. */
  step: number;
}

export type Progress = "noStart" | "ready" | "settling" | "unexpected" | "grew";

/** A load, with the last stable indication before it. */
export interface Load {
  start: string | null;
  grams: string;
}

// These are shares of the expected step.
const SAME = 0.02;
const DISTURBED = 0.1;
const [LEAST, MOST] = [0.5, 1.5];
/** In g. A larger fall means that the vessel was lifted. */
const MOST_EVAPORATED = 0.05;
/** A key pressed this soon after a capture was meant for the same load. */
const SAME_PRESS_MS = 3000;

/** By how much a settled load may still wander: three digits, or what evaporation explains. */
function wander(grams: string, step: number): number {
  const digit = 10 ** -(grams.split(".")[1]?.length ?? 0);
  return Math.max(3.5 * digit, Math.min(0.002 * Math.abs(step), 0.001));
}

/**
 * A load is taken when the pan was seen at a start, then changed by about the expected step, and
 * then held still. The next one needs a start again, so no load is taken twice.
 */
export class LoadWatcher {
  progress: Progress = "noStart";
  /** The start that the pan was seen at, and its latest indication there. */
  private rest: { at: number; grams: string; spoilt?: boolean } | null = null;
  private still: { value: number; since: number } | null = null;
  private last: { value: number; at: number; onPan: boolean } | null = null;

  see(line: Line, expected: Expected, holdMs: number, now: number): Load | null {
    if (line.kind !== "stable") {
      this.still = null;
      return null;
    }
    const { grams } = line;
    const [value, { step, starts }] = [Number(grams), expected];
    if (!this.still || Math.abs(value - this.still.value) > wander(grams, step)) {
      this.still = { value, since: now };
    }
    const settled = now - this.still.since >= holdMs;
    const rest = this.restFor(expected);
    const share = rest ? (value - Number(rest.grams)) / step : 0;
    const fallen = rest ? Number(rest.grams) - value : 0;
    const grew = settled && this.grew(grams, step);

    if (rest && !rest.spoilt && share >= LEAST && share <= MOST) {
      this.progress = "settling";
      return settled ? this.take(grams, expected, now) : null;
    }
    const start = starts.find((one) => Math.abs(value - one) <= SAME * Math.abs(step));
    if (start !== undefined) {
      // The first drop of a delivery is no new start.
      const rising = rest?.at === start && !rest.spoilt && share > 0 && !settled;
      if (!rising) this.rest = { at: start, grams };
    } else if (rest && share > DISTURBED) {
      // Another delivery on top of this one could add up to a load that looks right.
      rest.spoilt ||= settled;
    } else if (rest && fallen > 0 && fallen < MOST_EVAPORATED) rest.grams = grams;

    const current = this.restFor(expected);
    if (current?.spoilt) this.progress = "unexpected";
    else if (grew) this.progress = "grew";
    else if (!current) this.progress = "noStart";
    else this.progress = start === undefined && share > DISTURBED ? "settling" : "ready";
    return null;
  }

  /** Takes a value, whatever its size. `start` is null unless the pan has moved on from one. */
  take(grams: string, expected: Expected | null, now: number): Load {
    const rest = expected && this.restFor(expected);
    const moved = rest && (Number(grams) - Number(rest.grams)) / expected.step > DISTURBED;
    this.rest = { at: Number(grams), grams };
    this.last = { value: Number(grams), at: now, onPan: true };
    return { start: moved ? rest.grams : null, grams };
  }

  justTook(grams: string, { step }: Expected, now: number): boolean {
    if (!this.last?.onPan || now - this.last.at > SAME_PRESS_MS) return false;
    return Math.abs(Number(grams) - this.last.value) <= SAME * Math.abs(step);
  }

  private restFor({ starts, step }: Expected) {
    const { rest } = this;
    return starts.some((one) => rest && Math.abs(rest.at - one) <= SAME * Math.abs(step))
      ? rest
      : null;
  }

  /** Whether the load that was taken went on growing, as it does with a late last drop. */
  private grew(grams: string, step: number): boolean {
    if (!this.last?.onPan) return false;
    const change = Number(grams) - this.last.value;
    this.last.onPan = Math.abs(change / step) <= DISTURBED;
    return this.last.onPan && change > Math.max(wander(grams, step), 0.001 * Math.abs(step));
  }
}
