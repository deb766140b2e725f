export { BalanceControl } from "./BalanceControl";
export { parseBalanceText } from "./text";
