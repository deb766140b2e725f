export { BalanceControl } from "./BalanceControl";
export { parseBalanceText } from "./text";
export { LoadWatcher, type Expected, type Load, type Progress } from "./loads";
export { balance, useBalanceIsOpen } from "./shared";
