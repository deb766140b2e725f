import { useGet } from "@/api";
import { Loaded, Page, useRouteId } from "@/kit";
import { t } from "./messages";
import { ProcedureForm } from "./ProcedureForm";

export default function RevisePage() {
  const id = useRouteId();
  const procedure = useGet("/procedures/{id}", { path: { id } });
  // A copy from the cache may be a revision behind.
  const fresh = { ...procedure, data: procedure.isFetchedAfterMount ? procedure.data : undefined };
  return (
    <Loaded query={fresh}>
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
