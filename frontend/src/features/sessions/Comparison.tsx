import { Alert, NativeSelect, SegmentedControl, Stack } from "@mantine/core";
import { useState } from "react";
import { api, call, type Schema } from "@/api";
import { catalogue, figure, formatDate } from "@/i18n";
import { choices, DecimalField, Facts, Fields, Form, RecordField, useApiForm } from "@/kit";
import { Findings } from "@/results";
import { label, methodName, useMethods } from "@/vocabulary";
import type { Session } from "../readings/draft/model";
import { fieldName } from "../readings/messages";

export const t = catalogue({
  title: {
    en: "Compare with another density",
    pt: "Comparar com outra massa específica",
    ptPT: "Comparar com outra massa volúmica",
  },
  compare: { en: "Compare", pt: "Comparar" },
  session: { en: "Another calibration", pt: "Outra calibração" },
  meter: { en: "Density meter", pt: "Densímetro digital" },
  typed: { en: "A known value", pt: "Valor conhecido" },
  value: { en: "Value", pt: "Valor" },
  temperature: { en: "Temperature", pt: "Temperatura" },
  expansionHelp: {
    en: "Needed if the temperatures differ",
    pt: "Necessário se as temperaturas forem diferentes",
  },
  first: { en: "This result", pt: "Este resultado" },
  second: { en: "The other", pt: "O outro" },
  difference: { en: "Difference", pt: "Diferença" },
  compatible: {
    en: "Eₙ = {en}: the two are compatible.",
    pt: "Eₙ = {en}: os dois são compatíveis.",
  },
  incompatible: {
    en: "Eₙ = {en}: the two are not compatible.",
    pt: "Eₙ = {en}: os dois não são compatíveis.",
  },
});

const SOURCES = ["session", "meter", "typed"] as const;
const UNIT = "g/cm³";

/** The names of the methods whose result can be compared with another density. */
export const useComparableMethods = (): string[] =>
  useMethods()
    .filter(({ bench }) => bench.comparison)
    .map(({ name }) => name);

function Outcome({ reported, compatible, findings }: Schema<"Comparison">) {
  const withU = (value: string, U: string) => `${figure(value, UNIT)}\nU = ${figure(U)}`;
  return (
    <>
      <Facts
        columns={3}
        items={[
          [t("first"), withU(reported.first, reported.first_U)],
          [t("second"), withU(reported.second, reported.second_U)],
          [t("difference"), withU(reported.difference, reported.U)],
        ]}
      />
      <Alert color={compatible ? "green" : "red"}>
        {t(compatible ? "compatible" : "incompatible", { en: figure(reported.en) })}
      </Alert>
      <Findings findings={findings} />
    </>
  );
}

/** The normalised error between a session's density and an independent one. Stores nothing. */
export function Comparison({ session }: { session: Session }) {
  const [source, setSource] = useState<(typeof SOURCES)[number]>("session");
  const methods = useComparableMethods();
  const [chosen, setMethod] = useState<string>();
  const method = chosen ?? methods.find((one) => one !== session.method) ?? methods[0];
  const [answer, setAnswer] = useState<{ asked: string; found: Schema<"Comparison"> }>();
  const question = (): string => JSON.stringify([source, form.getValues()]);
  const form = useApiForm({
    initial: {
      second: { session_id: "", density_meter_id: "", value: "", U: "", temperature_c: "" },
      liquid_expansion_per_c: "",
    },
    submit: async ({ second, liquid_expansion_per_c }): Promise<void> => {
      const { session_id, density_meter_id, U, ...read } = second;
      const other = {
        session: { session_id },
        meter: { density_meter_id, ...read },
        typed: { U, ...read },
      }[source];
      const expansion = liquid_expansion_per_c ? { value: liquid_expansion_per_c } : null;
      const body = {
        first: { session_id: session.id },
        second: other,
        liquid_expansion_per_c: expansion,
      };
      setAnswer({
        asked: question(),
        found: await call(api.POST("/density-comparisons", { body })),
      });
    },
  });
  return (
    <Stack gap="sm">
      <SegmentedControl
        value={source}
        onChange={(value) => setSource(value as typeof source)}
        data={SOURCES.map((value) => ({ value, label: t(value) }))}
      />
      <Form form={form} submitLabel={t("compare")}>
        {source === "session" && (
          <NativeSelect
            label={label("method")}
            value={method}
            onChange={({ target }) => setMethod(target.value)}
            data={choices(methods, methodName)}
          />
        )}
        {source === "session" && (
          <RecordField
            name="second.session_id"
            label={t("session")}
            required
            path="/calibration-sessions"
            query={{ method }}
            labelOf={(other) =>
              `${other.instrument.identification} · ${formatDate(other.calibrated_on)}`
            }
            detailOf={(other) => other.customer.name}
          />
        )}
        {source === "meter" && (
          <RecordField
            name="second.density_meter_id"
            label={t("meter")}
            required
            path="/standards"
            query={{ kind: "density-meter" }}
            labelOf={(meter) => `${meter.identification} · ${meter.name}`}
          />
        )}
        {source !== "session" && (
          <Fields columns={3}>
            <DecimalField name="second.value" label={t("value")} unit={UNIT} required />
            {source === "typed" && <DecimalField name="second.U" label="U" unit={UNIT} required />}
            <DecimalField name="second.temperature_c" label={t("temperature")} unit="°C" />
          </Fields>
        )}
        <DecimalField
          name="liquid_expansion_per_c"
          label={fieldName("liquid_expansion_per_c")}
          description={t("expansionHelp")}
          unit="/°C"
        />
      </Form>
      {answer?.asked === question() && <Outcome {...answer.found} />}
    </Stack>
  );
}
