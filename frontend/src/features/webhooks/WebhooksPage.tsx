import { can } from "@/api";
import { common } from "@/i18n";
import { ListPage, AddButton, archivedFilter } from "@/kit";
import { field } from "@/vocabulary";
import { t } from "./messages";
import { eventsOf, openWebhookForm } from "./WebhookForm";

export default function WebhooksPage() {
  return (
    <ListPage
      title={t("title")}
      subtitle={t("help")}
      actions={
        can("administer") && <AddButton onClick={() => openWebhookForm()}>{t("add")}</AddButton>
      }
      path="/webhooks"
      search={common("search")}
      filters={[archivedFilter()]}
      empty={t("empty")}
      to={({ id }) => `/webhooks/${id}`}
      columns={[
        { header: common("name"), cell: (webhook) => webhook.name },
        {
          header: field("url"),
          cell: ({ url }) => <span style={{ overflowWrap: "anywhere" }}>{url}</span>,
        },
        { header: field("events"), wide: true, cell: eventsOf },
        {
          header: common("customer"),
          cell: ({ customer }) => customer?.name ?? t("everyCustomer"),
        },
      ]}
    />
  );
}
