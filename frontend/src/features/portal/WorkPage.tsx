import { common, formatDate } from "@/i18n";
import { ListPage, Detail } from "@/kit";
import { describeItem, label } from "@/vocabulary";
import { WorkBadge } from "../requests/RequestList";
import { t } from "./messages";

export default function WorkPage() {
  return (
    <ListPage
      title={t("work")}
      path="/work"
      search={common("search")}
      empty={t("noWork")}
      columns={[
        {
          header: common("instrument"),
          nowrap: true,
          cell: (work) => work.instrument?.identification,
        },
        {
          header: label("description"),
          cell: ({ instrument, amendment }) => (
            <>
              {instrument && describeItem(instrument)}
              <Detail>{amendment && t("amendment")}</Detail>
            </>
          ),
        },
        { header: t("receivedOn"), cell: (work) => formatDate(work.received_on) },
        { header: common("status"), cell: (work) => <WorkBadge state={work.state} /> },
      ]}
    />
  );
}
