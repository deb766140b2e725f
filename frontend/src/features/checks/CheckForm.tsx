import { Divider, Group, Input, SimpleGrid, Stack } from "@mantine/core";
import { useEffect, type ClipboardEvent, type KeyboardEvent } from "react";
import { api, call, messageOf, notify, type Schema } from "@/api";
import { BalanceControl, parseBalanceText } from "@/balance";
import { common, parseDecimal, today } from "@/i18n";
import { parseSeries } from "@/i18n/series";
import {
  DateField,
  DecimalField,
  Fields,
  Form,
  openDialog,
  RecordField,
  TextareaField,
  useApiForm,
  useField,
  Detail,
  Fading,
  usePreview,
  Note,
} from "@/kit";
import { field, own, named } from "@/vocabulary";
import { t } from "./messages";
import type { Plan } from "./PlanForm";
import { Verdict } from "./Verdict";

const MOST_READINGS = 100;

/** The cells always end in an empty one. */
function withRoom(readings: string[], least: number): string[] {
  const length = Math.max(least, readings.findLastIndex(Boolean) + 2);
  return Array.from({ length: Math.min(length, MOST_READINGS) }, (_, at) => readings[at] ?? "");
}

function Readings({ plan, readings }: { plan: Plan; readings: string[] }) {
  const { onChange, error } = useField("readings");
  const cells = withRoom(readings, plan.repeatability_limit ? 5 : 1);
  const fill = (at: number, values: string[]) =>
    onChange(cells.toSpliced(at, values.length, ...values));
  const capture = (grams: string) => fill(cells.findLastIndex(Boolean) + 1, [grams]);
  const moveOn = (event: KeyboardEvent<HTMLInputElement>, at: number) => {
    const { value, form } = event.currentTarget;
    if (event.key !== "Enter") return;
    // A balance that types its readings may send Enter twice, and a check is never unrecorded.
    event.preventDefault();
    if (!value) return;
    const sent = plan.kind === "balance" ? parseBalanceText(value) : null;
    if (sent && "problem" in sent) {
      fill(at, [""]);
      return notify(sent.problem, "yellow");
    }
    if (sent) fill(at, [sent.grams]);
    form?.querySelector<HTMLInputElement>(`[data-path="readings.${at + 1}"]`)?.select();
  };
  const paste = (event: ClipboardEvent, at: number) => {
    const values = parseSeries(event.clipboardData.getData("text"))?.flat() ?? [];
    if (values.length < 2) return;
    event.preventDefault();
    fill(at, values);
  };
  return (
    <Stack gap={4}>
      <Group justify="space-between" align="flex-end" gap="xs">
        <Input.Label labelElement="div" required>
          {field("readings")} ({plan.unit})
        </Input.Label>
        {plan.kind === "balance" && <BalanceControl onReading={capture} />}
      </Group>
      <SimpleGrid cols={5} spacing={6} verticalSpacing={6}>
        {cells.map((_, at) => (
          <DecimalField
            key={at}
            name={`readings.${at}`}
            aria-label={t("reading", { n: at + 1 })}
            data-autofocus={at === 0 || undefined}
            onKeyDown={(event) => moveOn(event, at)}
            onPaste={(event) => paste(event, at)}
          />
        ))}
      </SimpleGrid>
      {error ? <Input.Error>{error}</Input.Error> : <Detail>{t("readingsHelp")}</Detail>}
    </Stack>
  );
}

const blank = () => ({
  checked_on: today(),
  readings: [""],
  reference_reading: "",
  temperature_c: "",
  U: "",
  water_batch_id: "",
  remarks: "",
});
type Values = ReturnType<typeof blank>;

interface Props {
  plan: Plan;
  initial: () => Values;
  keep: (values: Values) => void;
  close: () => void;
}

function CheckForm({ plan, initial, keep, close }: Props) {
  const water = plan.kind === "water-density";
  const fixed = plan.reference !== null || (plan.kind === "balance" && plan.reference_standard_id);

  const bodyOf = (values: Omit<Values, "remarks">): Schema<"CheckIn"> => ({
    ...values,
    plan_id: plan.id,
    readings: Array.from(values.readings).filter(Boolean),
  });
  const form = useApiForm({
    initial: initial(),
    validate: ({ readings }) => ({
      "readings.0": readings.some(Boolean) ? null : common("required"),
    }),
    submit: (values) => call(api.POST("/checks", { body: bodyOf(values) })),
    // Empty cells are not sent, so the server counts the readings otherwise.
    fieldOf: (path): string => {
      const used = form.values.readings.flatMap((reading, at) => (reading ? [at] : []));
      return path.replace(/^readings\.(\d+)/, (_, sent) => `readings.${used[Number(sent)]}`);
    },
    success: t("recorded"),
    onDone: close,
  });
  useEffect(() => keep(form.values));
  const { remarks: _, ...values } = form.values;
  const body = bodyOf(values);
  const ready =
    body.readings.length > 0 &&
    body.readings.every((reading) => parseDecimal(`${reading}`)) &&
    (water ? values.temperature_c && values.U : fixed || !plan.limit || values.reference_reading);
  const live = usePreview("check", ready ? body : null, (asked, signal) =>
    call(api.POST("/checks/preview", { body: asked, signal })),
  );
  const fails = live.data?.passed === false;
  return (
    <Form
      form={form}
      onCancel={close}
      submitLabel={t(fails ? "recordFailed" : "record")}
      danger={fails}
    >
      <Readings plan={plan} readings={values.readings} />
      <Fields>
        {water && <DecimalField {...own("temperature_c")} unit="°C" required />}
        {water && <DecimalField {...named("U")} unit={plan.unit} required />}
        {water && (
          <RecordField
            {...own("water_batch_id")}
            path="/water-batches"
            labelOf={({ code }) => code}
          />
        )}
        {!water && !fixed && (
          <DecimalField {...own("reference_reading")} unit={plan.unit} required={!!plan.limit} />
        )}
        <DateField {...own("checked_on")} required />
        <TextareaField {...own("remarks")} minRows={1} />
      </Fields>
      <Divider />
      <Stack gap="sm" mih={110}>
        {live.data ? (
          <Fading stale={live.stale}>
            <Verdict check={live.data} unit={plan.unit} />
          </Fading>
        ) : (
          <Note>{live.error ? messageOf(live.error) : t("waiting")}</Note>
        )}
      </Stack>
    </Form>
  );
}

export function openCheckForm(plan: Plan): void {
  // The balance's own dialogs take this one's place for a moment, and no reading may be lost.
  let typed = blank();
  openDialog(
    [plan.standard?.identification, plan.name].filter(Boolean).join(" · "),
    (close) => (
      <CheckForm
        plan={plan}
        initial={() => typed}
        keep={(values) => void (typed = values)}
        close={close}
      />
    ),
    680,
  );
}
