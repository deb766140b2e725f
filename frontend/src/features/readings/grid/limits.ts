/** Checks for dialogs that write into the draft, and so close before the server can refuse. */

import { parseDecimal } from "@/i18n";
import { t } from "./messages";

export const positive = (text: string) => (Number(parseDecimal(text)) > 0 ? null : t("positive"));

export const zeroOrMore = (text: string) =>
  !text || Number(parseDecimal(text) ?? -1) >= 0 ? null : t("zeroOrMore");
