/** Changes to a layout's ranges, as the user says what cells are. */

import type { Schema } from "@/api";
import { areaName, overlap, parseArea, without, type Area } from "./areas";

export type Range = Schema<"CellRange">;

export const IGNORE = "ignore";

/** It gives a value to cells, and does not say what they hold. */
export const isGiven = (range: Range): boolean => range.value != null;

export const areaOf = (range: Range): Area | null => parseArea(range.cells ?? "");

export function touches(range: Range, area: Area): boolean {
  const own = areaOf(range);
  return !!own && overlap(own, area);
}

function cutOut(ranges: Range[], area: Area, among: (range: Range) => boolean): Range[] {
  return ranges.flatMap((range) => {
    const own = among(range) && areaOf(range);
    return own ? without(own, area).map((part) => ({ ...range, cells: areaName(part) })) : [range];
  });
}

/** The cells hold `field` and nothing else. With no field, they are no longer read. */
export function marked(ranges: Range[], area: Area, field: string, unit?: string): Range[] {
  const rest = cutOut(ranges, area, (range) => !isGiven(range));
  return field ? [...rest, { cells: areaName(area), field, unit: unit || undefined }] : rest;
}

/** What was read from these cells, or from all if there is no area, has this value of `field`. */
export function given(ranges: Range[], area: Area | null, stated: Omit<Range, "cells">): Range[] {
  const same = (range: Range) => isGiven(range) && range.field === stated.field;
  if (!area) return [...ranges.filter((range) => !same(range)), stated];
  return [...cutOut(ranges, area, same), { cells: areaName(area), ...stated }];
}

/** The ranges that read `field` from somewhere other than `area`. */
export const elsewhere = (ranges: Range[], area: Area, field: string): Range[] =>
  cutOut(
    ranges.filter((range) => range.field === field && !isGiven(range)),
    area,
    () => true,
  );

/** The one range that all of `area` lies in, if there is one. The last drawn counts. */
export function rangeOver(ranges: Range[], area: Area): Range | undefined {
  const over = ranges.filter((range) => !isGiven(range) && touches(range, area));
  const range = over.findLast(({ field }) => field === IGNORE) ?? over.at(-1);
  const own = range && areaOf(range);
  return own && without(area, own).length === 0 ? range : undefined;
}

/** Whether each field is one column, so that the columns can be mapped by name. */
export function isPlainTable(ranges: Range[]): boolean {
  const read = ranges.filter((range) => range.field !== IGNORE).map(areaOf);
  const [first] = read;
  const fields = new Set(ranges.map(({ field }) => field).filter((field) => field !== IGNORE));
  return (
    fields.size === read.length &&
    read.every((area) => area && area.left === area.right && area.bottom >= (first?.top ?? 0))
  );
}
