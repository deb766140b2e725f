import { SegmentedControl, Text } from "@mantine/core";
import { useState } from "react";
import { useNavigate } from "react-router";
import { api, call, type Schema } from "@/api";
import { Fields, Form, TextField, useApiForm } from "@/kit";
import { storedReadings, toDraft, type Session } from "../bench/draft/model";
import { blankLike } from "../bench/grid/edits";
import { InstrumentField } from "./InstrumentField";
import { t } from "./messages";
import { sessionPath } from "./summary";

// prettier-ignore
const MODEL = [
  "customer_id", "kind", "description", "manufacturer", "model", "material", "expansion_per_c",
  "expansion_half_width_per_c", "use", "accuracy_class", "unit", "range_min", "range_max",
  "division", "channels", "neck_diameter_mm", "line_thickness_mm", "meniscus_half_width",
  "error_limit", "random_error_limit", "interval_months",
] as const;
const SHAPE = ["kind", "unit", "range_min", "range_max", "channels"] as const;

const instrumentOf = (id: string) =>
  call(api.GET("/instruments/{id}", { params: { path: { id } } }));

/** For an instrument of the same shape, the same points and rows, without a reading. */
function sameGrid(session: Session, item: Schema<"InstrumentRef">) {
  const { readings } = toDraft(session);
  if (SHAPE.some((name) => item[name] !== session.instrument[name])) return {};
  const series = readings.series
    .filter(({ stage }) => stage !== "as-left")
    .map((one) => blankLike(one, { stage: null }));
  const air = readings.air.map(({ medium }) => (medium ? { medium } : {}));
  return series.length ? { readings: storedReadings({ ...readings, series, air }) } : {};
}

interface Props {
  /** The session as it stands once everything typed has been saved. */
  latest: () => Promise<Session>;
  customer: string;
  close: () => void;
}

export function NextInstrument({ latest, customer, close }: Props) {
  const navigate = useNavigate();
  const [twin, setTwin] = useState(false);
  const form = useApiForm({
    initial: { instrument_id: "", identification: "", serial_number: "" },
    submit: async ({ instrument_id, ...own }) => {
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
        ...sameGrid(session, item),
      };
      return call(api.POST("/calibration-sessions", { body }));
    },
    onDone: (session) => {
      close();
      void navigate(sessionPath(session));
    },
  });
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
      <Text size="xs" c="dimmed">
        {twin && t("twinHelp", { customer })} {t("nextHelp")}
      </Text>
    </Form>
  );
}
