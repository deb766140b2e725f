/** Settings belong to this computer's cable, so they are kept in the browser. */

import { commandText, ENDINGS, MAKERS, PROFILES, USUAL_SERIAL } from "./makers";
import type { Maker, SerialSettings } from "./makers";
import { UNTAUGHT, type Taught } from "./taught";

export interface Settings extends SerialSettings {
  /** A maker's format, or else one that was taught. */
  maker?: Maker;
  taught?: Taught;
  /** What asks for a value, as `commandText` reads it. Blank: only the print key does. */
  command: string;
  /** Whether a stable line that nobody asked for fills a cell. */
  takePrinted: boolean;
}

const IN_USE = "menisco.balance";
const TAUGHT = "menisco.balance.taught";

export const defaultsFor = (maker: Maker): Settings => ({
  maker,
  command: PROFILES[maker].commands[0] ?? "",
  takePrinted: true,
  ...PROFILES[maker].serial,
});

export const TO_TEACH: Settings = {
  taught: UNTAUGHT,
  command: "",
  takePrinted: true,
  ...USUAL_SERIAL,
};

export function requestOf({ command, ending }: Settings): string {
  const text = commandText(command);
  return text ? text + ENDINGS[ending] : "";
}

function stored<Value>(key: string): Value | null {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null") as Value | null;
  } catch {
    return null;
  }
}

function store(key: string, value: unknown): void {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Storage is full or forbidden: the settings last for this connection only.
  }
}

export function savedSettings(): Settings | null {
  const saved = stored<Settings>(IN_USE);
  if (saved?.taught) return saved;
  return saved?.maker && MAKERS.includes(saved.maker)
    ? { ...defaultsFor(saved.maker), ...saved }
    : null;
}

/** Every balance that was taught on this computer, each with its port's settings. */
export const taughtBalances = (): Settings[] => stored<Settings[]>(TAUGHT) ?? [];

const taughtBut = (name: string) => taughtBalances().filter((one) => one.taught?.name !== name);

export function saveSettings(settings: Settings): void {
  store(IN_USE, settings);
  if (settings.taught) store(TAUGHT, [...taughtBut(settings.taught.name), settings]);
}

export function forget(name: string): void {
  store(TAUGHT, taughtBut(name));
  if (savedSettings()?.taught?.name === name) store(IN_USE, null);
}
