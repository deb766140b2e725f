import { Alert, Button, Group } from "@mantine/core";
import { useEffect } from "react";
import { useNavigate } from "react-router";
import { can, useList, type Schema } from "@/api";
import { common, formatDate } from "@/i18n";
import { ErrorAlert, ListPage, DueBadge, useChosen, AddButton } from "@/kit";
import { describeItem, label } from "@/vocabulary";
import { InstrumentOutcome } from "../instruments/Outcome";
import { t as requests } from "../requests/messages";
import { openRequestForm } from "../requests/RequestForm";
import { requestPath } from "../requests/RequestList";
import { t } from "./messages";
import { nextOf } from "./nextDue";

type Instrument = Schema<"InstrumentOut">;

/** Every instrument's due date, soonest first. */
function useDueDates() {
  const list = useList("/due-dates", { query: { kind: "instrument", limit: 200 } });
  const { hasNextPage, isFetching, error, fetchNextPage } = list;
  useEffect(() => {
    if (hasNextPage && !isFetching && !error) void fetchNextPage();
  }, [hasNextPage, isFetching, error, fetchNextPage]);
  return list;
}

export default function InstrumentsPage() {
  const navigate = useNavigate();
  const dates = useDueDates();
  const dueOf = new Map(dates.items.map((due) => [due.instrument?.id, due]));
  const pressing = dates.items.flatMap(({ state, instrument }) =>
    state !== "ok" && state !== "failed" && instrument ? [instrument] : [],
  );
  const chosen = useChosen<Instrument>((item) => item.identification);
  const ask = (instruments: Schema<"InstrumentRef">[]) =>
    openRequestForm({ instruments, onDone: (request) => void navigate(requestPath(request)) });
  return (
    <ListPage
      title={t("instruments")}
      actions={
        can("request") && <AddButton onClick={() => ask(chosen.rows)}>{requests("ask")}</AddButton>
      }
      path="/instruments"
      search={common("search")}
      empty={t("noInstruments")}
      to={({ id }) => `/my/instruments/${id}`}
      columns={[
        chosen.column,
        {
          header: label("identification"),
          link: true,
          nowrap: true,
          cell: (item) => item.identification,
        },
        { header: label("description"), cell: describeItem },
        { header: label("serial_number"), wide: true, cell: (item) => item.serial_number },
        { header: t("last"), cell: ({ id }) => formatDate(dueOf.get(id)?.last_on) },
        { header: t("next"), cell: ({ id }) => formatDate(nextOf(dueOf.get(id))) },
        {
          header: common("status"),
          cell: ({ id }) => {
            const due = dueOf.get(id);
            return <InstrumentOutcome id={id}>{due && <DueBadge due={due} />}</InstrumentOutcome>;
          },
        },
      ]}
    >
      <ErrorAlert error={dates.error} onRetry={() => dates.refetch()} />
      {pressing.length > 0 && (
        <Alert color="yellow" role="note">
          <Group justify="space-between" gap="xs">
            {t("dueSoon", { count: pressing.length })}
            {can("request") && (
              <Button variant="default" size="compact-sm" onClick={() => ask(pressing)}>
                {t("askFor", { count: pressing.length })}
              </Button>
            )}
          </Group>
        </Alert>
      )}
    </ListPage>
  );
}
