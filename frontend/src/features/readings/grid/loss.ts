import { shiftDecimal } from "@/i18n/decimal";

const placesOf = (grams: string) => grams.split(".")[1]?.length ?? 0;

/** `start` − `end`, with the balance's digits and no float in between. */
export function lossOf(start: string, end: string): string {
  const places = Math.max(placesOf(start), placesOf(end));
  const whole = (grams: string) => BigInt(shiftDecimal(grams, places));
  return shiftDecimal(`${whole(start) - whole(end)}`, -places);
}
