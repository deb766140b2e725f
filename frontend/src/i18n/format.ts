import { visible } from "./invisible";
import { language } from "./language";

export const MISSING = "—";

let timeZone: string | undefined;

/** Calendar dates and clock times are the laboratory's, wherever the browser is. */
export function setTimeZone(zone: string | undefined): void {
  timeZone = zone;
}

const locale = () => (language() === "en" ? "en-GB" : language());

export const decimalSign = () => (language() === "en" ? "." : ",");

/** A figure from the server with the locale's decimal sign. It rounds nothing. */
export function figure(value: string | number | null | undefined, unit?: string | null): string {
  if (value == null || value === "") return MISSING;
  const text = String(value).replace(".", decimalSign()).replace(/^-/, "−");
  return unit ? `${text}\u00a0${unit}` : text;
}

/** Degrees of freedom. Beyond ten thousand their digits say nothing. */
export const degrees = (dof: string | null | undefined): string =>
  Number(dof) > 10_000 ? ">\u00a010\u00a0000" : figure(dof);

/** A limit of error, with its side if it has only one. */
export function limitText(limit: string | null | undefined, side = "both", unit?: string | null) {
  if (!limit || side === "both") return figure(limit, unit);
  const [relation, sign] = side === "upper" ? ["≤", "+"] : ["≥", "−"];
  return `${relation}\u00a0${Number(limit) ? sign : ""}${figure(limit, unit)}`;
}

/** The signs of the deviations that a limit bounds. */
export const signsOf = (side = "both"): number[] =>
  side === "both" ? [1, -1] : [side === "upper" ? 1 : -1];

/** For axes and other places where the server reports no string. Never for a result. */
export function approximate(value: number, digits = 6): string {
  return figure(Number(value.toPrecision(digits)));
}

/** A calendar date ("2026-03-01"), or the laboratory's date at an instant. */
export function formatDate(iso: string | null | undefined): string {
  if (!iso) return MISSING;
  return new Date(iso).toLocaleDateString(locale(), {
    day: "2-digit",
    month: language() === "en" ? "short" : "2-digit",
    year: "numeric",
    timeZone: iso.length === 10 ? "UTC" : timeZone,
  });
}

export function formatTime(iso: string): string {
  return new Date(iso).toLocaleTimeString(locale(), { timeStyle: "short", timeZone });
}

export function formatDateTime(iso: string | null | undefined): string {
  return iso ? `${formatDate(iso)} ${formatTime(iso)}` : MISSING;
}

/** Today in the laboratory, as "2026-03-01". */
export const today = (): string => new Date().toLocaleDateString("sv-SE", { timeZone });

/** A date typed day first ("1/3/2026") or in ISO order, as "2026-03-01". Null if there is none. */
export function parseDate(typed: string): string | null {
  const text = visible(typed).trim();
  const dayFirst = /^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})$/.exec(text);
  const parts = dayFirst?.slice(1).toReversed();
  const iso = parts?.map((part) => part.padStart(2, "0")).join("-") ?? text;
  const date = new Date(`${iso}T00:00Z`);
  return !Number.isNaN(+date) && date.toISOString().slice(0, 10) === iso ? iso : null;
}
