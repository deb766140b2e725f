/** How a cell shows what it was understood as: a colour, and a sign for those who cannot tell it. */

import type { Schema } from "@/api";
import { t } from "./messages";

export type Cell = Schema<"GridCell">;
export type Field = Schema<"ImportField">;

const SIGNS = ["●", "■", "▲", "◆", "▼", "★", "○", "□", "△", "◇", "▽", "☆"];
const HUES = 6;

export interface Look {
  /** Equal for cells that are understood alike. */
  key: string;
  name: string;
  /** The attributes that the style sheet reads. */
  marks: { "data-role": string; "data-hue"?: number; "data-sign"?: string };
}

export type Palette = Map<string, Look>;

/** The look of each field that is read. It keeps its own colour unless another here has it. */
export function paletteOf(grid: Schema<"Grid">, fields: Field[]): Palette {
  const read = new Set(grid.rows.flatMap(({ cells }) => cells.map((cell) => cell?.field)));
  const palette: Palette = new Map();
  const taken = new Set<number>();
  for (const [at, { name, label }] of fields.entries()) {
    if (!read.has(name)) continue;
    if (taken.size === HUES) taken.clear();
    let hue = at % HUES;
    while (taken.has(hue)) hue = (hue + 1) % HUES;
    taken.add(hue);
    const sign = SIGNS[(hue + HUES * Math.floor(palette.size / HUES)) % SIGNS.length];
    const marks = { "data-role": "value", "data-hue": hue, "data-sign": sign };
    palette.set(name, { key: name, name: label, marks });
  }
  return palette;
}

export function lookOf({ role, field, text }: Cell, palette: Palette): Look {
  if (role === "value") {
    const other = { key: role, name: t("read"), marks: { "data-role": role, "data-hue": 0 } };
    return palette.get(field ?? "") ?? other;
  }
  const key = role === "unread" && /^[-+−±(]?\s*[.,]?\d/.test(text) ? "figure" : role;
  return {
    key,
    name: t(key),
    marks: { "data-role": key, "data-sign": key === "figure" ? "?" : undefined },
  };
}
