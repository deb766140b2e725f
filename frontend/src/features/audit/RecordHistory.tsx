import { Tucked } from "@/kit";
import { historyTab } from "./History";

/** A record's rows of the audit trail, at the foot of a page that has no tabs. */
export function RecordHistory({ id }: { id: string }) {
  const tab = historyTab(id);
  return tab && <Tucked title={`${tab.label}`}>{tab.content}</Tucked>;
}
