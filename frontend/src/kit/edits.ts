/** Blanks of every kind are alike, and so are a number and its digits. */
const plain = (_: string, value: unknown) =>
  value == null || value === "" ? undefined : typeof value === "number" ? `${value}` : value;

const same = (a: unknown, b: unknown) => JSON.stringify(a, plain) === JSON.stringify(b, plain);

/** Tells a person's changes to a form from the values that the program gave it. */
export class Edits {
  private base: { values: unknown } | null = null;
  private touches = 0;

  get touched(): boolean {
    return this.base !== null;
  }

  /** The person acts on the form. Whatever it held until now was stored or suggested. */
  touch(values: unknown): void {
    this.base ??= { values };
    this.touches += 1;
  }

  differ(values: unknown): boolean {
    return this.base !== null && !same(values, this.base.values);
  }

  /** Call what it returns once `values` are stored. What is typed meanwhile stays unsaved. */
  saving(values: unknown): () => void {
    const touches = this.touches;
    return () => void (this.base = this.touches === touches ? null : { values });
  }
}
