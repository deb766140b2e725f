import { language } from "./language";

/** `pt` serves both countries unless `ptPT` words it otherwise. */
export interface Message {
  en: string;
  pt: string;
  ptPT?: string;
}

export type Params = Record<string, string | number>;

export interface Catalogue<Key extends string> {
  (key: Key, params?: Params): string;
  /** For keys that arrive as plain strings from the server. */
  has(key: string): key is Key;
}

/**
 * Makes a typed `t`. `{name}` is replaced from `params`; in "one|many", `params.count` chooses.
 * Call `t` while rendering, never at module level, so that it follows the language switch.
 */
export function catalogue<Key extends string>(messages: Record<Key, Message>): Catalogue<Key> {
  const t = (key: Key, params: Params = {}) => {
    const { en, pt, ptPT } = messages[key];
    const text = { en, "pt-BR": pt, "pt-PT": ptPT ?? pt }[language()];
    const [one = "", many = one] = text.split("|");
    return (params.count === 1 ? one : many).replace(/\{(\w+)\}/g, (whole, name: string) =>
      String(params[name] ?? whole),
    );
  };
  return Object.assign(t, { has: (key: string): key is Key => Object.hasOwn(messages, key) });
}
