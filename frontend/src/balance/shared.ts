import { useSyncExternalStore } from "react";
import { Balance, type BalanceState } from "./connection";
import type { Settings } from "./settings";

/** Outside React, so that the port stays open from one calibration to the next. */
export const balance = new Balance();

export const useBalance = (): BalanceState =>
  useSyncExternalStore(balance.subscribe, () => balance.state);

export const useBalanceIsOpen = (): boolean =>
  useSyncExternalStore(balance.subscribe, () => balance.state.status === "open");

/** Opens the port in use again, or one that the user chooses. */
export async function connectWith(settings: Settings): Promise<void> {
  // Closing the browser's list of ports rejects, and is no error.
  const port = balance.port ?? (await navigator.serial.requestPort().catch(() => null));
  if (port) await balance.connect(port, settings);
}
