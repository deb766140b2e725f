// prettier-ignore
export const MAKERS = [
  "mettler", "sartorius", "and", "radwag", "shimadzu", "ohaus", "kern", "kernSwt", "kernEw",
] as const;
export type Maker = (typeof MAKERS)[number];

export const ENDINGS = { crlf: "\r\n", cr: "\r", lf: "\n", none: "" };

export interface SerialSettings {
  baudRate: number;
  dataBits: 7 | 8;
  parity: "none" | "even" | "odd";
  stopBits: 1 | 2;
  flowControl: "none" | "hardware";
  /** What follows a command. */
  ending: keyof typeof ENDINGS;
}

interface Profile {
  name: string;
  /** What may ask for a value, the usual one first. */
  commands: string[];
  serial: SerialSettings;
}

export const USUAL_SERIAL: SerialSettings = {
  baudRate: 9600,
  dataBits: 8,
  parity: "none",
  stopBits: 1,
  flowControl: "none",
  ending: "crlf",
};

const profile = (name: string, commands: string[], own: Partial<SerialSettings> = {}): Profile => ({
  name,
  commands,
  serial: { ...USUAL_SERIAL, ...own },
});

export const PROFILES: Record<Maker, Profile> = {
  mettler: profile("Mettler Toledo (MT-SICS)", ["S"]),
  sartorius: profile("Sartorius (SBI)", ["<ESC>P"], { baudRate: 1200, dataBits: 7, parity: "odd" }),
  and: profile("A&D", ["S"], { baudRate: 2400, dataBits: 7, parity: "even" }),
  radwag: profile("Radwag", ["S"]),
  shimadzu: profile("Shimadzu", ["D07", "D08", ""], { baudRate: 1200, ending: "cr" }),
  ohaus: profile("Ohaus", ["P"]),
  kern: profile("Kern (KCP)", ["S"]),
  kernSwt: profile("Kern (s/w/t)", ["w"], { ending: "none" }),
  kernEw: profile("Kern (EW, EG, PES, PNJ)", ["O8"], { baudRate: 1200, stopBits: 2 }),
};

const CONTROLS: Record<string, string> = { STX: "02", ETX: "03", ENQ: "05", ESC: "1B" };

/**
 * A command as it is sent: `<ESC>`, `<ENQ>`, `<STX>`, `<ETX>` or a hexadecimal `<1B>` is one
 * character. Null if it holds anything else that is not plain ASCII.
 */
export function commandText(written: string): string | null {
  const text = written.replace(/<(\w+)>/g, (_, name: string) => {
    const code = CONTROLS[name.toUpperCase()] ?? name;
    return /^[0-7][\da-f]$/i.test(code) ? String.fromCharCode(parseInt(code, 16)) : "�";
  });
  return /[\u0080-\uffff]/.test(text) ? null : text;
}
