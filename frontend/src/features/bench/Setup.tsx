import { Alert, Button, Checkbox, Group, Select, SimpleGrid, Stack, Text } from "@mantine/core";
import { api, asSeen, call, notify, useAction, useGet, type Schema } from "@/api";
import { common, figure, formatDate, LANGUAGES, today } from "@/i18n";
import { choices, DateInput, Fields, RecordPicker, Section } from "@/kit";
import { methodName, optionName, techniqueName } from "@/vocabulary";
import type { Draft, Session } from "../readings/draft/model";
import type { DraftStore } from "../readings/draft/store";
import { showSession } from "../readings/draft/useDraft";
import { useGrid } from "../readings/grid/context";
import { itemPicker } from "../sessions/InstrumentField";
import { t as sessions } from "../sessions/messages";
import { t } from "./messages";
import { MeasuredInput, SetupDecimal, SetupText, useSetupField } from "./setupInputs";

const SetupDate = ({ field }: { field: string }) => (
  <DateInput {...useSetupField(field)} maxDate={today()} />
);

function SetupFlag({ field }: { field: string }) {
  const { value, onChange, ...bound } = useSetupField<boolean>(field);
  return (
    <Checkbox {...bound} checked={!!value} onChange={({ target }) => onChange(target.checked)} />
  );
}

function StandardPicker({ takes }: { takes: Session["roles"][number] }) {
  const { onChange, ...bound } = useSetupField(`standards.${takes}`);
  return (
    <RecordPicker
      {...bound}
      onChange={(id) => id && onChange(id)}
      clearable={false}
      path="/standards"
      query={{ role: takes }}
      labelOf={(standard) => `${standard.identification} · ${standard.name}`}
      detailOf={({ certificate }) =>
        certificate
          ? t("validUntil", {
              number: certificate.number,
              date: formatDate(certificate.valid_until),
            })
          : t("noCertificate")
      }
    />
  );
}

function Water() {
  const { session } = useGrid();
  const batch = useSetupField("water_batch_id");
  const { value, onChange, ...measured } =
    useSetupField<NonNullable<Draft["readings"]["water"]>>("readings.water");
  return (
    <>
      <RecordPicker
        {...batch}
        path="/water-batches"
        labelOf={(one) => one.code}
        detailOf={(one) => one.description}
      />
      {session.measured_water && (
        <MeasuredInput
          {...measured}
          unit="g/mL"
          otherwise={t("fromBatch")}
          withTemperature
          value={value && { ...value.density, at_c: value.at_c }}
          onChange={(given) => {
            const { at_c, ...density } = given ?? {};
            onChange(given && ({ density, at_c } as typeof value));
          }}
        />
      )}
    </>
  );
}

/** For what changes more than one field of the draft, and so is not left to the autosave. */
const useChange = (store: DraftStore) =>
  useAction(async (body: Schema<"SessionPatch">) => {
    if (!(await store.flush())) return notify(t("notSaved"), "red");
    const request = { ...asSeen(store.state.session), body };
    showSession(await call(api.PATCH("/calibration-sessions/{id}", request)));
  });

function Method({ store }: { store: DraftStore }) {
  const { session } = useGrid();
  const { procedure, instrument, bench } = session;
  const kinds = useGet("/instrument-kinds").data?.items;
  const techniques = kinds?.find(({ kind }) => kind === instrument.kind)?.techniques ?? [];
  const technique = useSetupField("technique");
  const expansion = useSetupField<object>("liquid_expansion_per_c");
  const change = useChange(store);
  const revise = (id: string | null) => id && change.mutate({ procedure_id: id });
  return (
    <Section
      title={sessions("method")}
      description={`${methodName(session.method)} · ${sessions("revision", procedure)}`}
    >
      <RecordPicker
        label={common("procedure")}
        data-field="procedure_id"
        clearable={false}
        path="/procedures"
        query={{ method: session.method }}
        labelOf={({ code, title }) => `${code} · ${title}`}
        value={procedure.id}
        onChange={revise}
      />
      {!session.procedure_is_latest && (
        <Alert color="yellow">
          <Group justify="space-between">
            {t("newerRevision")}
            <Button
              variant="default"
              size="compact-sm"
              loading={change.isPending}
              onClick={() => revise(procedure.id)}
            >
              {t("useRevision")}
            </Button>
          </Group>
        </Alert>
      )}
      <Fields>
        {bench.reference_temperature && (
          <SetupDecimal field="reference_temperature_c" unit="°C" required />
        )}
        {techniques.length > 0 && (
          <Select {...technique} data={choices(techniques, techniqueName)} />
        )}
      </Fields>
      {bench.rows === "weighings" && (
        <SetupDecimal field="readings.tare_load_g" unit="g" description={t("tareHelp")} />
      )}
      {bench.liquid_expansion && (
        <MeasuredInput {...expansion} unit="/°C" otherwise={t("notReduced")} />
      )}
      {bench.liquid === "water" && <Water />}
    </Section>
  );
}

/** The work order's decision rule, which takes the place of the procedure's. */
function AgreedRule() {
  const { decision_rule: rule, guard_band: band, work_order: order } = useGrid().session;
  if (!rule) return null;
  return (
    <Text size="sm">
      {order ? t("ruleOfOrder", { number: order.number }) : t("ruleAgreed")}:{" "}
      <b>{optionName(rule)}</b>
      {rule !== "simple" && band && (
        <>
          , <i>w</i> = {figure(band)} × <i>U</i>
        </>
      )}
    </Text>
  );
}

/** Everything about a draft but its readings. The procedure has filled in most of it. */
export function Setup({ store }: { store: DraftStore }) {
  const { session, readings, marks } = useGrid();
  const change = useChange(store);
  const onlyAsLeft =
    readings.series.length > 0 && readings.series.every(({ stage }) => stage === "as-left");
  const language = useSetupField("language");
  return (
    <SimpleGrid cols={{ base: 1, lg: 2 }} spacing={10}>
      <Stack gap={10}>
        {session.amends && (
          <Section title={t("amendment", { number: session.amends.number })}>
            <SetupText field="amendment_reason" long />
            <SetupText field="amendment_changes" long />
          </Section>
        )}
        <Section title={t("item")}>
          <RecordPicker
            {...itemPicker()}
            clearable={false}
            disabled={!!session.amends && !marks.has("instrument_id")}
            value={session.instrument_id}
            onChange={(id) => id && change.mutate({ instrument_id: id })}
          />
          <Fields>
            <SetupDate field="received_on" />
            <SetupDate field="calibrated_on" />
            <SetupText field="item_condition" />
            <SetupText field="place" placeholder={t("placeHelp")} />
          </Fields>
        </Section>
        <Method store={store} />
      </Stack>
      <Stack gap={10}>
        <Section title={sessions("standardsTitle")}>
          <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
            {[...session.roles, ...session.optional_roles].map((role) => (
              <StandardPicker key={role} takes={role} />
            ))}
          </SimpleGrid>
        </Section>
        <Section title={t("certificate")}>
          <Select
            {...language}
            placeholder={t("customersLanguage")}
            data={Object.entries(LANGUAGES).map(([value, label]) => ({ value, label }))}
            clearable
            clearButtonProps={{ "aria-label": common("clear") }}
          />
          {session.bench.conformity && <SetupFlag field="conformity" />}
          <AgreedRule />
          {session.bench.calibration_line && <SetupFlag field="calibration_line" />}
          <SetupFlag field="budget_annex" />
          {onlyAsLeft && <SetupText field="no_as_found_reason" long />}
          <SetupText field="remarks" long />
        </Section>
      </Stack>
    </SimpleGrid>
  );
}
