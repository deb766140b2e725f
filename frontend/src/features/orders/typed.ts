import { isBlank } from "@/i18n/invisible";

/** "10; 50; 100", "10, 50, 100" and "10,50,100" are three points. "2,5" is one. */
export function splitPoints(typed: string | null): string[] {
  const parts = (typed ?? "").replaceAll("%", " ").split(/[;/\s]+|,(?=\s|$)/);
  return parts
    .flatMap((part) => (/^\d+,\d$/.test(part) ? part.replace(",", ".") : part.split(",")))
    .filter(Boolean);
}

export interface Line {
  text: string;
  condition: string;
}

/** Lines that were scanned or pasted. A spreadsheet's further columns give the condition. */
export function splitLines(typed: string): Line[] {
  return typed.split(/\r\n|\r|\n/).flatMap((line) => {
    const [text, ...rest] = line.split("\t").flatMap((cell) => (isBlank(cell) ? [] : cell.trim()));
    return text ? [{ text, condition: rest.join("; ") }] : [];
  });
}

/** A tag's code, at the end of its address. Another keyboard layout garbles the punctuation. */
export const TAG_ADDRESS = /^https?.+[^a-z0-9]t[^a-z0-9](\d{13})$/i;
