import { useSyncExternalStore } from "react";

export const LANGUAGES = {
  "pt-BR": "Português (Brasil)",
  "pt-PT": "Português (Portugal)",
  en: "English",
} as const;

export type Language = keyof typeof LANGUAGES;

const KEY = "menisco.language";
const listeners = new Set<() => void>();

function preferred(): Language {
  if (typeof window === "undefined") return "en";
  for (const tag of [localStorage.getItem(KEY) ?? "", ...navigator.languages]) {
    if (tag === "pt-PT") return "pt-PT";
    if (tag.startsWith("pt")) return "pt-BR";
    if (tag.startsWith("en")) return "en";
  }
  return "pt-BR";
}

let current = preferred();

export const language = (): Language => current;

export function setLanguage(next: Language): void {
  current = next;
  if (typeof window !== "undefined") localStorage.setItem(KEY, next);
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Renders again when the language changes. Every routed page already does. */
export const useLanguage = (): Language => useSyncExternalStore(subscribe, language);
