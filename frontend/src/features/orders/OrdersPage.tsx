import { can } from "@/api";
import { common } from "@/i18n";
import { ExportMenu } from "@/imports";
import { customerFilter } from "@/inputs";
import { choices, ListPage } from "@/kit";
import { t } from "./messages";
import { orderColumns, orderPath, ReceiveButton } from "./OrderList";

export default function OrdersPage() {
  const statuses = choices(["open", "delivered", "cancelled"], t);
  return (
    <ListPage
      title={t("title")}
      actions={<ReceiveButton />}
      path="/work-orders"
      search={can("read") ? t("search") : common("search")}
      filters={[
        ...(can("read") ? [customerFilter()] : []),
        { name: "status", label: common("status"), options: statuses },
      ]}
      tools={(query) => <ExportMenu path="/exports/work-orders" query={query} />}
      columns={orderColumns()}
      to={orderPath}
      empty={t("empty")}
    />
  );
}
