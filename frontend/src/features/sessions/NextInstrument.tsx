import { SegmentedControl, Text } from "@mantine/core";
import { useEffect, useEffectEvent, useState } from "react";
import { useNavigate } from "react-router";
import { api, asSeen, call } from "@/api";
import { common } from "@/i18n";
import { Fields, Form, SelectField, TextField, useApiForm } from "@/kit";
import { rowsKey, storedReadings, toDraft, type Session } from "../readings/draft/model";
import { blankLike } from "../readings/grid/edits";
import { InstrumentField } from "./InstrumentField";
import { t } from "./messages";
import { useWaitingOrder } from "./ordered";
import { t as ordered } from "./orderedMessages";
import { sessionPath } from "./summary";
import { useProcedures } from "./useProcedures";

// prettier-ignore
const MODEL = [
  "customer_id", "kind", "description", "manufacturer", "model", "material", "expansion_per_c",
  "expansion_half_width_per_c", "use", "accuracy_class", "unit", "range_min", "range_max",
  "division", "channels", "neck_diameter_mm", "line_thickness_mm", "meniscus_half_width",
  "error_limit", "random_error_limit", "limits_source", "further_limits", "volume_per_pct",
  "interval_months", "intervals",
] as const;
const SHAPE = ["kind", "unit", "range_min", "range_max", "channels"] as const;

const instrumentOf = (id: string) =>
  call(api.GET("/instruments/{id}", { params: { path: { id } } }));

/** Copies the points and blank rows if the next instrument is alike and has the same customer. */
async function withSameGrid(previous: Session, next: Session): Promise<Session> {
  const alike =
    previous.customer_id === next.customer_id &&
    previous.procedure_id === next.procedure_id &&
    SHAPE.every((name) => next.instrument[name] === previous.instrument[name]);
  const { readings } = toDraft(previous);
  const series = readings.series
    .filter(({ stage }) => stage !== "as-left")
    .map((one) => blankLike(rowsKey(readings), one, { stage: null }));
  if (!alike || !series.length) return next;
  const air = readings.air.map(({ medium }) => (medium ? { medium } : {}));
  const body = { readings: storedReadings({ ...toDraft(next).readings, series, air }) };
  return call(api.PATCH("/calibration-sessions/{id}", { ...asSeen(next), body }));
}

interface Props {
  /** The session as it stands once everything typed has been saved. */
  latest: () => Promise<Session>;
  customer: string;
  procedure: string;
  close: () => void;
}

export function NextInstrument({ latest, customer, procedure, close }: Props) {
  const navigate = useNavigate();
  const [twin, setTwin] = useState(false);
  const form = useApiForm({
    initial: { instrument_id: "", procedure_id: "", identification: "", serial_number: "" },
    submit: async ({ instrument_id, procedure_id, ...own }): Promise<Session> => {
      const session = await latest();
      let item = await instrumentOf(twin ? session.instrument_id : instrument_id);
      if (twin) {
        const model = Object.fromEntries(MODEL.map((name) => [name, item[name]])) as Pick<
          typeof item,
          (typeof MODEL)[number]
        >;
        item = await call(api.POST("/instruments", { body: { ...model, ...own } }));
        // If the draft is then refused, trying again must not register it twice.
        form.setFieldValue("instrument_id", item.id);
        setTwin(false);
      }
      const body = {
        instrument_id: item.id,
        same_setup_as: session.id,
        ...(other && { procedure_id }),
        ...(!twin && waiting && { work_order_item_id: waiting.item_id }),
      };
      const next = await call(api.POST("/calibration-sessions", { body }));
      // An order may have agreed other points.
      return next.work_order ? next : withSameGrid(session, next);
    },
    onDone: (session) => {
      close();
      void navigate(sessionPath(session));
    },
  });
  const { usable, likely } = useProcedures(twin ? "" : (form.values.instrument_id ?? ""));
  const waiting: ReturnType<typeof useWaitingOrder> = useWaitingOrder(
    twin ? "" : (form.values.instrument_id ?? ""),
  );
  // The procedure in use is not for this kind of item.
  const other: boolean = !!usable && !usable.some(({ id }) => id === procedure);
  const suggest = useEffectEvent((id = "") => form.setFieldValue("procedure_id", id));
  useEffect(() => suggest(likely), [likely]);
  return (
    <Form form={form} submitLabel={t("start")} onCancel={close}>
      <SegmentedControl
        value={twin ? "twin" : "registered"}
        onChange={(value) => setTwin(value === "twin")}
        data={(["registered", "twin"] as const).map((value) => ({ value, label: t(value) }))}
      />
      {twin ? (
        <Fields>
          <TextField name="identification" label={t("identification")} required />
          <TextField name="serial_number" label={t("serial")} />
        </Fields>
      ) : (
        <InstrumentField />
      )}
      {other && (
        <SelectField
          name="procedure_id"
          label={common("procedure")}
          description={t(usable?.length ? "otherProcedure" : "noProcedure")}
          required
          data={usable?.map(({ id, code, title }) => ({ value: id, label: `${code} · ${title}` }))}
        />
      )}
      <Text size="xs" c="dimmed">
        {twin && t("twinHelp", { customer })} {t("nextHelp")}{" "}
        {waiting && ordered("waiting", { number: waiting.number })}
      </Text>
    </Form>
  );
}
