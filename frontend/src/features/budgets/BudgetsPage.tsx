import { Button } from "@mantine/core";
import { Plus } from "lucide-react";
import { Link } from "react-router";
import { can } from "@/api";
import { common, formatDate } from "@/i18n";
import {
  archivedFilter,
  Dialog,
  Note,
  Page,
  RecordField,
  RecordList,
  Section,
  UrlTabs,
  useUrlState,
} from "@/kit";
import { describeItem, label, methodName, statusName } from "@/vocabulary";
import { t } from "./messages";
import { SaveForm } from "./SaveForm";
import { Templates } from "./templates";

/** In `?session=`, in place of a calibration's id. */
const UNCHOSEN = "choose";

function FromCalibration({ session, close }: { session: string; close: () => void }) {
  return (
    <Dialog size="lg" title={t("fromCalibrationTitle")} onClose={close}>
      <SaveForm given={{ session_id: session === UNCHOSEN ? "" : session }} close={close}>
        <Note>{t("fromCalibrationHelp")}</Note>
        <RecordField
          name="session_id"
          label={t("calibration")}
          path="/calibration-sessions"
          labelOf={({ instrument }) => `${instrument.identification} · ${describeItem(instrument)}`}
          detailOf={(row) => `${formatDate(row.calibrated_on)} · ${statusName(row.status)}`}
          required
        />
      </SaveForm>
    </Dialog>
  );
}

function SavedBudgets() {
  return (
    <Section flush>
      <RecordList
        path="/budgets"
        search={common("search")}
        filters={[archivedFilter()]}
        empty={t("empty")}
        to={({ id }) => `/budgets/${id}`}
        columns={[
          { header: common("name"), cell: (budget) => budget.name },
          {
            header: label("method"),
            cell: ({ method }) => (method === "budget" ? t("general") : methodName(method)),
          },
          { header: label("revision"), figure: true, cell: (budget) => budget.revision },
          { header: t("updated"), nowrap: true, cell: (budget) => formatDate(budget.updated_at) },
        ]}
      />
    </Section>
  );
}

export default function BudgetsPage() {
  const [session, setSession] = useUrlState("session");
  return (
    <Page
      title={t("title")}
      actions={
        <>
          {can("manage") && (
            <Button variant="default" onClick={() => setSession(UNCHOSEN)}>
              {t("fromCalibration")}
            </Button>
          )}
          <Button component={Link} to="/budgets/new" leftSection={<Plus size={15} />}>
            {t("new")}
          </Button>
        </>
      }
    >
      <UrlTabs
        tabs={[
          { value: "saved", label: t("saved"), content: <SavedBudgets /> },
          { value: "templates", label: t("templates"), content: <Templates /> },
        ]}
      />
      {session && can("manage") && (
        <FromCalibration session={session} close={() => setSession(null)} />
      )}
    </Page>
  );
}
