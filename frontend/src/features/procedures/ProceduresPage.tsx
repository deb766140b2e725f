import { Button } from "@mantine/core";
import { Plus } from "lucide-react";
import { Link } from "react-router";
import { can } from "@/api";
import { choices, ListPage, archivedFilter } from "@/kit";
import { label, methodName, servedNames } from "@/vocabulary";
import { UntriedBadge } from "./definition/Trials";
import { t } from "./messages";

export default function ProceduresPage() {
  return (
    <ListPage
      title={t("title")}
      path="/procedures"
      search={t("search")}
      filters={[
        {
          name: "method",
          label: label("method"),
          options: choices(servedNames("methods"), methodName),
        },
        archivedFilter(),
      ]}
      empty={t("empty")}
      to={({ id }) => `/procedures/${id}`}
      actions={
        can("manage") && (
          <Button component={Link} to="/procedures/new" leftSection={<Plus size={15} />}>
            {t("add")}
          </Button>
        )
      }
      columns={[
        { header: label("code"), cell: (row) => row.code, nowrap: true },
        {
          header: label("title"),
          cell: (row) => (
            <>
              {row.title} <UntriedBadge procedure={row} />
            </>
          ),
        },
        { header: label("method"), cell: (row) => methodName(row.method) },
        { header: label("revision"), cell: (row) => row.revision, figure: true },
      ]}
    />
  );
}
