import { Button, Text } from "@mantine/core";
import { useEffect, useEffectEvent } from "react";
import { api, call, can, messageOf, Problem, type Schema } from "@/api";
import { common, figure } from "@/i18n";
import {
  choices,
  DecimalField,
  Fields,
  Form,
  openDialog,
  RecordField,
  Section,
  SelectField,
  useApiForm,
  Fading,
  usePreview,
  hint,
} from "@/kit";
import { describeItem, label, named, useGlasswareMethod, VOLUME_UNITS } from "@/vocabulary";
import { BudgetResult } from "../budgets/BudgetResult";
import { SaveForm } from "../budgets/SaveForm";
import { t } from "./messages";

const ORIGINS = ["byTolerance", "byCertificate", "byCalibration"] as const;
const BLANK = {
  origin: "byTolerance" as (typeof ORIGINS)[number],
  volume: "",
  unit: "mL",
  tolerance: "",
  certificate_id: "",
  channel: "",
  calibration: { value: "", U: "", k: "2", dof: "" },
  repeatability: { s: "", n: "10" },
  temperature_swing_c: "",
  liquid_expansion_per_c: "",
  expansion_per_c: "",
};

/** Null while a needed field is empty. */
function bodyOf({
  origin,
  tolerance,
  certificate_id,
  channel,
  calibration,
  ...rest
}: typeof BLANK) {
  const [known, needed] = (
    {
      byTolerance: [{ tolerance }, [tolerance]],
      byCertificate: [{ certificate_id, channel }, [certificate_id]],
      byCalibration: [{ calibration }, [calibration.value, calibration.U, calibration.k]],
    } as const
  )[origin];
  const { volume, repeatability, temperature_swing_c } = rest;
  const ready = [...needed, volume, repeatability.s, repeatability.n, temperature_swing_c].every(
    Boolean,
  );
  return ready ? ({ ...rest, ...known } as unknown as Schema<"GlasswareIn">) : null;
}

export function Glassware() {
  const method = useGlasswareMethod();
  const form = useApiForm({ initial: BLANK, submit: async () => null });
  const { origin, unit } = form.values;
  const { data, stale, error } = usePreview("glassware", bodyOf(form.values), (body, signal) =>
    call(api.POST("/glassware-in-use", { body, signal })),
  );
  const mark = useEffectEvent((refused: unknown) => {
    const causes = refused instanceof Problem ? refused.errors : [];
    form.setErrors(Object.fromEntries(causes.map(({ field, message }) => [field, message])));
  });
  useEffect(() => mark(error), [error]);
  const placed =
    error instanceof Problem && error.errors.every(({ field }) => form.shown.has(field ?? ""));
  const save = (worksheet: unknown) =>
    openDialog(t("save"), (close) => (
      <SaveForm
        given={{ worksheet: worksheet as Schema<"Budget"> }}
        close={close}
        onSaved={form.edits.saving(form.getValues())}
      />
    ));
  return (
    <>
      <Section
        title={t("glassware")}
        description={t("glasswareHelp")}
        actions={
          can("manage") && (
            <Button
              variant="default"
              disabled={!data || stale}
              onClick={() => save(data?.worksheet)}
            >
              {t("save")}
            </Button>
          )
        }
      >
        <Form form={form} submitLabel={null}>
          <Fields columns={4}>
            <DecimalField name="volume" label={t("volume")} unit={unit} required />
            <SelectField {...named("unit")} data={VOLUME_UNITS} />
            <SelectField name="origin" label={t("origin")} data={choices(ORIGINS, t)} />
            {origin === "byTolerance" && (
              <DecimalField name="tolerance" label={t("tolerance")} unit={unit} required />
            )}
          </Fields>
          {origin === "byCertificate" && (
            <Fields>
              <RecordField
                name="certificate_id"
                label={common("certificate")}
                path="/certificates"
                query={{ status: "valid", method: method?.name }}
                labelOf={({ number, instrument }) =>
                  `${number} · ${instrument.identification} · ${describeItem(instrument)}`
                }
                detailOf={({ customer }) => customer.name}
                required
              />
              <Fields>
                <DecimalField name="channel" label={t("channel")} />
              </Fields>
            </Fields>
          )}
          {origin === "byCalibration" && (
            <Fields columns={4}>
              <DecimalField name="calibration.value" label={t("certified")} unit={unit} required />
              <DecimalField name="calibration.U" label={label("U")} unit={unit} required />
              <DecimalField name="calibration.k" label={label("k")} required />
              <DecimalField name="calibration.dof" label={label("dof")} />
            </Fields>
          )}
          <Fields columns={4}>
            <DecimalField
              name="repeatability.s"
              label={t("s")}
              {...hint(t("sHelp"))}
              unit={unit}
              required
            />
            <DecimalField name="repeatability.n" label={t("n")} required />
          </Fields>
          <Fields columns={4}>
            <DecimalField
              name="temperature_swing_c"
              label={t("swing")}
              {...hint(t("swingHelp"))}
              unit="°C"
              required
            />
            <DecimalField
              name="liquid_expansion_per_c"
              label={t("liquid")}
              {...hint(t("liquidHelp"))}
              unit="/°C"
              placeholder={figure("0.00021")}
            />
            <DecimalField name="expansion_per_c" label={t("vessel")} unit="/°C" placeholder="0" />
          </Fields>
        </Form>
        {!data && !placed && (
          <Text size="sm" c={error ? "red" : "dimmed"}>
            {error ? messageOf(error) : t("waiting")}
          </Text>
        )}
      </Section>
      {data && (
        <Fading stale={stale}>
          <BudgetResult result={data.result} worksheet={data.worksheet} />
        </Fading>
      )}
    </>
  );
}
