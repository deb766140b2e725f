import type { Schema } from "@/api";
import { catalogue, figure } from "@/i18n";
import { kindName } from "./terms";

const t = catalogue({
  channels: { en: "{count} channels", pt: "{count} canais" },
});

/** "Micropipette 10–100 µL" */
export function describeItem(item: Schema<"InstrumentRef">): string {
  const from =
    Number(item.range_min) && item.range_min !== item.range_max ? `${figure(item.range_min)}–` : "";
  const range = item.range_max ? ` ${from}${figure(item.range_max, item.unit)}` : "";
  if (!range && item.description) return item.description;
  return (
    kindName(item.kind) +
    range +
    (item.channels > 1 ? `, ${t("channels", { count: item.channels })}` : "")
  );
}

export type Standard = Schema<"StandardOut">;

export const standardName = (standard: Schema<"StandardOut">): string =>
  `${standard.identification} · ${standard.name}`;

export const makeAndModel = ({ manufacturer, model }: Pick<Standard, "manufacturer" | "model">) =>
  [manufacturer, model].filter(Boolean).join(" ") || null;
