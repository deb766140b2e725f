import { useNavigate } from "react-router";
import { can } from "@/api";
import { ExportMenu, ImportButton, openCustomersImport } from "@/imports";
import { ListPage, AddButton, archivedFilter } from "@/kit";
import { label } from "@/vocabulary";
import { openCustomer } from "./CustomerForm";
import { t } from "./messages";

export default function CustomersPage() {
  const navigate = useNavigate();
  const add = () => openCustomer(undefined, ({ id }) => navigate(`/customers/${id}`));
  return (
    <ListPage
      title={t("title")}
      path="/customers"
      search={t("search")}
      filters={[archivedFilter()]}
      empty={t("empty")}
      to={({ id }) => `/customers/${id}`}
      tools={(query) => <ExportMenu path="/exports/customers" query={query} />}
      actions={
        can("register") && (
          <>
            <ImportButton onClick={openCustomersImport} />
            <AddButton onClick={add}>{t("add")}</AddButton>
          </>
        )
      }
      columns={[
        { header: label("name"), cell: (row) => row.name },
        { header: label("tax_id"), cell: (row) => row.tax_id, nowrap: true },
        { header: label("contact"), cell: (row) => row.contact },
        { header: label("email"), cell: (row) => row.email },
        { header: label("phone"), cell: (row) => row.phone, nowrap: true, wide: true },
      ]}
    />
  );
}
