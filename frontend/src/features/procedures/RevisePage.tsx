import { useGet } from "@/api";
import { Loaded, Page, useRouteId } from "@/kit";
import { t } from "./messages";
import { ProcedureForm } from "./ProcedureForm";

export default function RevisePage() {
  const id = useRouteId();
  const procedure = useGet("/procedures/{id}", { path: { id } });
  return (
    <Loaded query={procedure}>
      {(data) => (
        <Page
          title={t("reviseTitle", { revision: data.revision + 1, code: data.code })}
          subtitle={t("reviseHelp")}
          back={{ to: `/procedures/${id}`, label: data.code }}
        >
          <ProcedureForm start={data} revises={data} />
        </Page>
      )}
    </Loaded>
  );
}
