export const MAKERS = ["mettler", "sartorius", "and", "radwag", "shimadzu", "ohaus"] as const;
export type Maker = (typeof MAKERS)[number];

export interface SerialSettings {
  baudRate: number;
  dataBits: 7 | 8;
  parity: "none" | "even" | "odd";
  stopBits: 1 | 2;
  flowControl: "none" | "hardware";
}

interface Profile {
  name: string;
  /** What asks for a value. Null: only the print key does. */
  request: string | null;
  /** It answers at once, stable or not, so we ask until it is stable. */
  answersAtOnce: boolean;
  serial: SerialSettings;
}

const serial = (
  baudRate: number,
  dataBits: SerialSettings["dataBits"],
  parity: SerialSettings["parity"],
): SerialSettings => ({ baudRate, dataBits, parity, stopBits: 1, flowControl: "none" });

const profile = (name: string, request: string | null, settings: SerialSettings): Profile => ({
  name,
  request: request && `${request}\r\n`,
  answersAtOnce: request !== "S",
  serial: settings,
});

export const PROFILES: Record<Maker, Profile> = {
  mettler: profile("Mettler Toledo (MT-SICS)", "S", serial(9600, 8, "none")),
  sartorius: profile("Sartorius (SBI)", "\x1bP", serial(1200, 7, "odd")),
  and: profile("A&D", "S", serial(2400, 7, "even")),
  radwag: profile("Radwag", "S", serial(9600, 8, "none")),
  shimadzu: profile("Shimadzu", null, serial(1200, 8, "none")),
  ohaus: profile("Ohaus", "P", serial(9600, 8, "none")),
};
