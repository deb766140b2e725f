/** Whether a sheet's words name an instrument: "Pipeta P 01" names P-01, and "X-P-01" does not. */

const wordsOf = (text: string) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .match(/\p{L}+|\p{N}+/gu) ?? [];

export function isNamed(text: string, name: string | null | undefined): boolean {
  const [said, own] = [wordsOf(text), wordsOf(name ?? "")];
  const before = said.slice(0, -own.length);
  const described = before.every((word) => /^\p{L}{4,}$/u.test(word));
  return own.length > 0 && described && `${said.slice(-own.length)}` === `${own}`;
}
