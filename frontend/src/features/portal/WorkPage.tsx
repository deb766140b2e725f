import { useGet } from "@/api";
import { common, formatDate } from "@/i18n";
import { ListPage, Detail } from "@/kit";
import { describeItem, label } from "@/vocabulary";
import { OrdersOf } from "../orders/OrderList";
import { WorkBadge } from "../requests/RequestList";
import { t } from "./messages";

export default function WorkPage() {
  const open = useGet("/work-orders", { query: { queue: true, limit: 1 } }).data;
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
    >
      {!!open?.items.length && <OrdersOf title={t("openOrders")} query={{ queue: true }} />}
    </ListPage>
  );
}
