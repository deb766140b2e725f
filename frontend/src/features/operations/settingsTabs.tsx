import { can } from "@/api";
import { Backups } from "./Backups";
import { t } from "./messages";
import { Numbering } from "./Numbering";

export const operationsTabs = () => [
  { value: "numbering", label: t("numbering"), content: <Numbering /> },
  ...(can("audit") ? [{ value: "backups", label: t("backups"), content: <Backups /> }] : []),
];
