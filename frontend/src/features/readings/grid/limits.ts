/** Checks for dialogs that write into the draft, and so close before the server can refuse. */

import { numberProblem, parseDecimal } from "@/i18n";
import { t } from "./messages";

const mistyped = (text: string) => (text && !parseDecimal(text) ? numberProblem(text) : null);

export const positive = (text: string) =>
  mistyped(text) ?? (Number(parseDecimal(text)) > 0 ? null : t("positive"));

export const zeroOrMore = (text: string) =>
  mistyped(text) ?? (!text || Number(parseDecimal(text)) >= 0 ? null : t("zeroOrMore"));
