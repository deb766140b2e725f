/** Characters that take no room: those that pasting leaves, and those that turn text around. */

const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\u2800]/gu;
const OVERRIDES = /[\u202a-\u202e\u2066-\u2069]/g;
const MARKS = /[\u200e\u200f\u061c]/g;
const RIGHT_TO_LEFT = /(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{1e800}-\u{1efff}]/u;

/** Without any of them. For numbers, dates, and telling whether a text is blank. */
export const visible = (text: string): string => text.replace(INVISIBLE, "");

export const isBlank = (text: string): boolean => !visible(text).trim();

/** Without what would show it in another order. Right-to-left text keeps its direction marks. */
export function inOrder(text: string): string {
  const plain = text.replace(OVERRIDES, "");
  return RIGHT_TO_LEFT.test(plain) ? plain : plain.replace(MARKS, "");
}

/** The same JSON with each of its texts `inOrder`: earlier versions stored them as pasted. */
export function jsonInOrder(json: string): string {
  if (json.search(OVERRIDES) < 0 && json.search(MARKS) < 0) return json;
  return JSON.stringify(JSON.parse(json), (_, value) =>
    typeof value === "string" ? inOrder(value) : value,
  );
}
