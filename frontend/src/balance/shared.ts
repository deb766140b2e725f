import { useSyncExternalStore } from "react";
import { Balance } from "./connection";

/** Outside React, so that the port stays open from one calibration to the next. */
export const balance = new Balance();

export const useBalanceIsOpen = (): boolean =>
  useSyncExternalStore(balance.subscribe, () => balance.state.status === "open");
