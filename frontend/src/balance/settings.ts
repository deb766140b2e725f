import { MAKERS, PROFILES, type Maker, type SerialSettings } from "./makers";

export interface Settings extends SerialSettings {
  maker: Maker;
  /** Whether a stable line that nobody asked for fills a cell. */
  takePrinted: boolean;
}

const KEY = "menisco.balance";

export const defaultsFor = (maker: Maker): Settings => ({
  maker,
  takePrinted: true,
  ...PROFILES[maker].serial,
});

/** They belong to this computer's cable, so they are kept in the browser. */
export function savedSettings(): Settings | null {
  try {
    const saved = JSON.parse(localStorage.getItem(KEY) ?? "null") as Settings | null;
    return saved && MAKERS.includes(saved.maker) ? { ...defaultsFor(saved.maker), ...saved } : null;
  } catch {
    return null;
  }
}

export function saveSettings(settings: Settings): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(settings));
  } catch {
    // Storage is full or forbidden: the settings last for this connection only.
  }
}
