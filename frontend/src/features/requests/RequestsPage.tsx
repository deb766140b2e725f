import { useNavigate } from "react-router";
import { can } from "@/api";
import { common } from "@/i18n";
import { customerFilter } from "@/inputs";
import { choices, ListPage, Detail, AddButton } from "@/kit";
import { requestStatusName } from "@/vocabulary";
import { t } from "./messages";
import { openRequestForm } from "./RequestForm";
import { RequestBadge, requestColumns, requestPath } from "./RequestList";

export default function RequestsPage() {
  const navigate = useNavigate();
  const staff = can("read");
  const add = () => openRequestForm({ onDone: (request) => void navigate(requestPath(request)) });
  const statuses = choices(["open", "accepted", "declined", "cancelled"], requestStatusName);
  return (
    <ListPage
      title={t("title")}
      actions={can("request") && <AddButton onClick={add}>{t(staff ? "enter" : "ask")}</AddButton>}
      path="/calibration-requests"
      search={common("search")}
      filters={[
        ...(staff ? [customerFilter()] : []),
        { name: "status", label: common("status"), options: statuses },
      ]}
      empty={t("empty")}
      to={requestPath}
      columns={[
        ...requestColumns(),
        {
          header: common("status"),
          width: "30%",
          cell: ({ status, reply }) => (
            <>
              <RequestBadge status={status} />
              <Detail>{reply}</Detail>
            </>
          ),
        },
      ]}
    />
  );
}
