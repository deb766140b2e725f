/** Text that is being typed, or that is no number, by field. A keystroke redraws only its cell. */
export class Texts {
  private readonly texts = new Map<string, string>();
  private readonly listeners = new Set<() => void>();

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  get = (field: string) => this.texts.get(field);

  fields = () => [...this.texts.keys()];

  set(field: string, text: string | undefined): void {
    if (text === undefined) this.texts.delete(field);
    else this.texts.set(field, text);
    this.listeners.forEach((listener) => listener());
  }
}
