import { Tucked } from "@/kit";
import { historyTab } from "./History";

/** A record's rows of the audit trail and its `parts`', at the foot of a page that has no tabs. */
export function RecordHistory({ id, parts = [] }: { id: string; parts?: string[] }) {
  const tab = historyTab(id, ...parts);
  return tab && <Tucked title={`${tab.label}`}>{tab.content}</Tucked>;
}
