import { Alert, Anchor, Box, Text } from "@mantine/core";
import { useEffect, useEffectEvent } from "react";
import { useNavigate } from "react-router";
import { api, call, useList } from "@/api";
import { common, formatDate, today } from "@/i18n";
import { ErrorAlert, Form, Page, Section, SelectField, To, useApiForm, useUrlState } from "@/kit";
import { useMethod } from "@/vocabulary";
import { openInstrument } from "../instruments/InstrumentForm";
import { fieldName } from "../readings/messages";
import { InstrumentField } from "../sessions/InstrumentField";
import { t as sessions } from "../sessions/messages";
import { useWaitingOrder } from "../sessions/ordered";
import { t as ordered } from "../sessions/orderedMessages";
import { sessionPath } from "../sessions/summary";
import { useProcedures } from "../sessions/useProcedures";
import { t } from "./messages";

export default function NewCalibrationPage() {
  const navigate = useNavigate();
  const [instrument, setInstrument] = useUrlState("instrument");
  const waiting = useWaitingOrder(instrument);
  const form = useApiForm({
    guard: false,
    initial: { instrument_id: instrument, procedure_id: "", water_batch_id: "" },
    submit: (values) =>
      call(
        api.POST("/calibration-sessions", {
          body: { ...values, work_order_item_id: waiting?.item_id },
        }),
      ),
    onDone: (session) => void navigate(sessionPath(session), { replace: true }),
  });
  const { usable, likely, open, error } = useProcedures(form.values.instrument_id ?? "");
  const chosen = usable?.find(({ id }) => id === form.values.procedure_id);
  const wet = useMethod(chosen?.method).data?.bench.liquid === "water";
  const batches = useList("/water-batches", { query: { usable_on: today() } }).items;
  const newest = wet
    ? batches.toSorted((a, b) => b.prepared_on.localeCompare(a.prepared_on))[0]?.id
    : undefined;
  const suggest = useEffectEvent((field: "procedure_id" | "water_batch_id", id = "") =>
    form.setFieldValue(field, id),
  );
  useEffect(() => suggest("procedure_id", likely), [likely]);
  useEffect(() => suggest("water_batch_id", newest), [newest]);
  const register = () =>
    openInstrument({
      onDone: ({ id }) => {
        form.setFieldValue("instrument_id", id);
        setInstrument(id);
      },
    });
  return (
    <Page title={sessions("new")} back={{ to: "/calibrations", label: t("title") }}>
      <Box maw={640}>
        <Section>
          <Form form={form} submitLabel={sessions("start")}>
            {/* Above the field, where its open list cannot cover it. */}
            <Text size="xs" c="dimmed">
              {t("notRegistered")}{" "}
              <Anchor component="button" type="button" onClick={register}>
                {t("register")}
              </Anchor>
            </Text>
            <InstrumentField autoFocus={!instrument} onChange={setInstrument} />
            {waiting && (
              <Alert color="blue">{ordered("waiting", { number: waiting.number })}</Alert>
            )}
            {open && (
              <Alert color="yellow">
                {t("alreadyOpen", { date: formatDate(open.calibrated_on) })}{" "}
                <To to={sessionPath(open)}>{t("openIt")}</To>
              </Alert>
            )}
            <SelectField
              name="procedure_id"
              label={common("procedure")}
              required
              disabled={!usable?.length}
              data={usable?.map(({ id, code, title }) => ({
                value: id,
                label: `${code} · ${title}`,
              }))}
            />
            {newest && (
              <SelectField
                name="water_batch_id"
                label={fieldName("water_batch_id")}
                clearable
                data={batches.map(({ id, code }) => ({ value: id, label: code }))}
              />
            )}
            {usable?.length === 0 && (
              <Alert color="yellow">
                {sessions("noProcedure")} <To to="/procedures">{t("procedures")}</To>
              </Alert>
            )}
            <ErrorAlert error={error} />
          </Form>
        </Section>
      </Box>
    </Page>
  );
}
