import { Alert, Button, Stack, Tabs } from "@mantine/core";
import { Send, Undo2 } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useNavigate } from "react-router";
import { api, asSeen, call, notify, useAction } from "@/api";
import { Empty, openDialog, PdfView, Section, useUrlState } from "@/kit";
import { boundsIn, stillDoubtful } from "@/results";
import { recordOf } from "../readings/describe";
import { rowsKey } from "../readings/draft/model";
import type { DraftState, DraftStore } from "../readings/draft/store";
import { useEvaluation } from "../readings/draft/useEvaluation";
import { AmbientCard } from "../readings/grid/AmbientCard";
import { ChannelMap } from "../readings/grid/ChannelMap";
import { GridContext, marksOf, type Grid } from "../readings/grid/context";
import { addAsLeft, withSeries } from "../readings/grid/edits";
import { layoutOf, useHabits } from "../readings/grid/habits";
import { locate, pageOf, pagesOf } from "../readings/grid/layout";
import { OwnFieldsCard } from "../readings/grid/OwnFields";
import { SeriesPages } from "../readings/grid/SeriesPages";
import { useEditing } from "../readings/grid/useEditing";
import { ResultDetails } from "../sessions/ResultDetails";
import { SessionActions, SessionPage } from "../sessions/SessionPage";
import { AirFromLogger } from "./AirFromLogger";
import classes from "./Bench.module.css";
import { Checks, LiveResult } from "./Checks";
import { HandlingCard } from "./HandlingCard";
import { useWeighing } from "./handsFree/useWeighing";
import { t } from "./messages";
import { ConflictDialog, SaveStatus } from "./Saving";
import { Setup } from "./Setup";
import { SubmitForm } from "./SubmitForm";
import { TareCard } from "./TareCard";
import { KeyHelp, Toolbar } from "./Toolbar";

/** State that the URL mirrors. The cursor cannot wait for a navigation to end. */
function usePlace(name: string) {
  const [inUrl, mirror] = useUrlState(name);
  const [place, setPlace] = useState(inUrl);
  const go = (next: string) => {
    if (next === place) return;
    setPlace(next);
    mirror(next);
  };
  return [place, go] as const;
}

const TABS = ["readings", "setup", "results", "preview"] as const;

export function Bench({ store, state }: { store: DraftStore; state: DraftState }) {
  const { session, draft, status } = state;
  const { readings } = draft;
  const navigate = useNavigate();
  const [habits, setHabits] = useHabits(session);
  const [chosenTab, setTab] = usePlace("tab");
  const [page, setPage] = usePlace("page");
  const tab = TABS.find((name) => name === chosenTab) ?? "readings";
  const submitButton = useRef<HTMLButtonElement>(null);
  const { evaluation, current, error } = useEvaluation(session, readings);

  const turnTo = (field: string) => {
    const index = pageOf(store.state.draft.readings.series, locate(field)?.series ?? -1);
    setTab(/^readings(\.(air|series|tare_load_g|handling|own)|$)/.test(field) ? "" : "setup");
    if (index >= 0) setPage(index ? `${index}` : "");
  };
  const entry = useEditing(store, habits, {
    reveal: turnTo,
    finished: () => submitButton.current?.focus(),
  });
  const reveal = (field: string) => {
    const record = recordOf(store.state.session, field);
    if (record) return void navigate(record);
    flushSync(() => turnTo(field));
    const within = [
      ...document.querySelectorAll<HTMLInputElement>(
        `[data-field="${field}"], [data-field^="${field}."]`,
      ),
    ];
    const blank = /\.(air|weighings|rows)$/.test(field) && within.find((input) => !input.value);
    (blank || within[0])?.focus();
  };

  const goToSeries = (series: number) => entry.focus(entry.firstOf([series]));
  const turnPage = (index: number) => {
    setPage(index ? `${index}` : "");
    // The balance must not go on writing on a page that is out of sight.
    entry.park(entry.firstOf(pagesOf(readings.series)[index] ?? []));
  };
  const measureAgain = () => {
    if (!entry.commitAll()) return notify(t("fixCells"), "red");
    const first = store.state.draft.readings.series.length;
    store.edit((now) => withSeries(now, (all) => addAsLeft(rowsKey(now.readings), all)));
    goToSeries(first);
  };

  const start = useEffectEvent(() => !chosenTab && entry.focus(entry.resume(page !== "")));
  useEffect(() => {
    // After the dialog that led here has given its focus back.
    const timer = setTimeout(start, 20);
    return () => clearTimeout(timer);
  }, []);
  const { merges } = state;
  const told = useRef(merges);
  useEffect(() => {
    if (merges > told.current) notify(t("merged"), "yellow");
    told.current = merges;
  }, [merges]);

  const submit = useAction(async () => {
    const seen = store.state.merges;
    if (!entry.commitAll()) return notify(t("fixCells"), "red");
    if (!(await store.flush())) return notify(t("notSaved"), "red");
    if (store.state.merges > seen) return notify(t("changedMeanwhile"), "red");
    const request = asSeen(store.state.session);
    const checked = await call(api.GET("/calibration-sessions/{id}/evaluation", request));
    if (!checked.ready) {
      setTab("");
      return notify(t("notReady"), "red");
    }
    openDialog(
      t("submit"),
      (close) => <SubmitForm store={store} checked={checked} close={close} />,
      "lg",
    );
  });

  const untyped = Object.entries(entry.problems).flatMap(([field, message]) =>
    message ? [{ code: "not-a-number", field, message }] : [],
  );
  const own = [...untyped, ...state.refusals];
  const marks = marksOf(evaluation);
  for (const { field, message } of own) marks.set(field ?? "", { tone: "error", message });
  const layout = layoutOf(session, readings, habits);
  const weighing = useWeighing(store, entry, layout, tab === "readings");
  const grid: Grid = {
    session,
    readings,
    draft,
    layout,
    evaluation,
    current,
    marks,
    editing: entry.editing,
    measureBlank: weighing.measureBlank,
  };
  const points = evaluation?.result?.results ?? [];
  const failing = stillDoubtful(points, boundsIn(points, evaluation?.series ?? [])).length > 0;
  const onPage = pagesOf(readings.series)[Number(page)] ?? [0];
  const cursor = () =>
    onPage.find((index) => index === locate(entry.cursor() ?? "")?.series) ?? onPage[0] ?? 0;

  return (
    <GridContext value={grid}>
      <SessionPage
        session={session}
        badge={<SaveStatus status={status} />}
        actions={
          <>
            <SessionActions
              session={session}
              latest={() => store.flush().then(() => store.state.session)}
            />
            <Button
              ref={submitButton}
              variant={failing ? "default" : "filled"}
              leftSection={<Send size={15} />}
              loading={submit.isPending}
              onClick={() => submit.mutate()}
            >
              {t("submit")}
            </Button>
          </>
        }
      >
        {session.status_reason && (
          <Alert color="orange" title={t("returned")} icon={<Undo2 size={18} />}>
            <span style={{ whiteSpace: "pre-line" }}>{session.status_reason}</span>
          </Alert>
        )}
        {!state.backedUp && <Alert color="red">{t("noRoom")}</Alert>}
        {status === "conflict" && <ConflictDialog store={store} state={state} />}
        <Tabs
          mt={-8}
          value={tab}
          onChange={(name) => setTab(name === "readings" ? "" : `${name}`)}
          keepMounted={false}
        >
          <Tabs.List mb={10}>
            {TABS.map((name) => (
              <Tabs.Tab key={name} value={name}>
                {t(name)}
              </Tabs.Tab>
            ))}
          </Tabs.List>
          <Tabs.Panel value="readings">
            <Stack gap={10}>
              <Toolbar
                store={store}
                cursor={cursor}
                onReading={weighing.onReading}
                onHabits={setHabits}
                measureAgain={measureAgain}
              >
                {weighing.control}
              </Toolbar>
              {weighing.status}
              <div className={classes.bench}>
                <div className={classes.ambient}>
                  <AmbientCard>
                    <AirFromLogger store={store} />
                  </AmbientCard>
                  <OwnFieldsCard />
                  <TareCard />
                  <HandlingCard />
                </div>
                <Stack className={classes.series} gap={10}>
                  <ChannelMap onSeries={goToSeries} />
                  <SeriesPages page={Number(page)} onPage={turnPage} />
                  <KeyHelp />
                </Stack>
                <Stack className={classes.checks} gap={10}>
                  <LiveResult />
                  <Checks own={own} error={error} reveal={reveal} measureAgain={measureAgain} />
                </Stack>
              </div>
            </Stack>
          </Tabs.Panel>
          <Tabs.Panel value="setup">
            <Setup store={store} />
          </Tabs.Panel>
          <Tabs.Panel value="results">
            {evaluation?.result ? (
              <ResultDetails
                session={session}
                result={evaluation.result}
                series={evaluation.series}
              />
            ) : (
              <Empty>{t("noResult")}</Empty>
            )}
          </Tabs.Panel>
          <Tabs.Panel value="preview">
            <Section flush>
              {evaluation?.ready ? (
                <PdfView
                  path={`/calibration-sessions/${session.id}/preview`}
                  title={t("preview")}
                  version={session.version}
                />
              ) : (
                <Empty>{t("previewLater")}</Empty>
              )}
            </Section>
          </Tabs.Panel>
        </Tabs>
      </SessionPage>
    </GridContext>
  );
}
