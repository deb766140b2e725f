/** Tips, pre-wetting and delivery time, in words. */

import { catalogue, figure } from "@/i18n";
import type { Readings } from "./draft/model";

export type Handling = NonNullable<Readings["handling"]>;

export const handlingName = catalogue({
  tip_maker: {
    en: "Maker of the tips",
    pt: "Fabricante das ponteiras",
    ptPT: "Fabricante das pontas",
  },
  tip_type: { en: "Type of tip", pt: "Tipo de ponteira", ptPT: "Tipo de ponta" },
  tip_lot: { en: "Lot", pt: "Lote" },
  tip_changes: { en: "Tip changes", pt: "Troca de ponteira", ptPT: "Troca de ponta" },
  pre_wettings: { en: "Pre-wettings", pt: "Pré-umedecimentos", ptPT: "Pré-humedecimentos" },
  delivery_time_s: { en: "Delivery time", pt: "Tempo de escoamento" },
});

export const TIP_CHANGES = ["never", "each-series", "within-series", "each-weighing"] as const;

export const tipChangeName = catalogue({
  never: { en: "None", pt: "Nenhuma" },
  "each-series": { en: "Before each series", pt: "Antes de cada série" },
  "within-series": { en: "Before and during each series", pt: "Antes e durante cada série" },
  "each-weighing": { en: "Before each weighing", pt: "Antes de cada pesagem" },
});

/** Only what was entered. Empty if nothing was. */
export function handlingText(handling: Handling | null | undefined): string {
  const { tip_maker, tip_type, tip_lot, tip_changes, pre_wettings, delivery_time_s } =
    handling ?? {};
  const values = {
    tip_maker,
    tip_type,
    tip_lot,
    tip_changes: tip_changes && tipChangeName(tip_changes).toLowerCase(),
    pre_wettings,
    delivery_time_s: delivery_time_s && figure(delivery_time_s, "s"),
  };
  return Object.entries(values)
    .filter(([, value]) => value != null)
    .map(([name, value]) => `${handlingName(name as keyof Handling)}: ${value}`)
    .join(" · ");
}
