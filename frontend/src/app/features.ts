import { can } from "@/api";
import type { Feature, NavEntry } from "./feature";

export const features = Object.values(
  import.meta.glob<Feature>("../features/*/feature.{ts,tsx}", { eager: true, import: "default" }),
);

/** The entries that the signed-in person may follow. */
export const navigation = (group: NavEntry["group"]): NavEntry[] =>
  features
    .flatMap((feature) => feature.nav ?? [])
    .filter((entry) => entry.group === group && can(entry.needs) && (entry.when?.() ?? true))
    .toSorted((a, b) => a.order - b.order);
