/** The evaporation blank: the vessel stands as long as the series took (Cgcre 13.6.1). */

import { Alert, Button, Group, Text } from "@mantine/core";
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from "react";
import { notify } from "@/api";
import { balance, useBalanceIsOpen } from "@/balance";
import { common, figure, numberProblem } from "@/i18n";
import { editable, Fields, Form, IntegerField, TextField, useApiForm } from "@/kit";
import { reading } from "../../readings/draft/model";
import type { DraftStore } from "../../readings/draft/store";
import { setShared } from "../../readings/grid/edits";
import { readEntry } from "../../readings/grid/entry";
import { evaporationField, seriesField, type Habits } from "../../readings/grid/layout";
import { lossOf } from "../../readings/grid/loss";
import { shownValue } from "../../readings/grid/names";
import { t } from "./messages";
import { useCountdown } from "./pace";
import { beep } from "./sound";

export interface BlankProps {
  store: DraftStore;
  index: number;
  unit: Habits["unit"];
  /** How long the series took, if that is known. */
  seconds: number | null;
  sound: boolean;
  /** It starts by itself, and ends by itself if the loss looks right. */
  handsFree: boolean;
  close: () => void;
}

export function Blank({ store, index, unit, seconds, sound, handsFree, close }: BlankProps) {
  const connected = useBalanceIsOpen();
  const trouble = useSyncExternalStore(balance.subscribe, () => balance.state.trouble);
  const [end, setEnd] = useState<number | null>(null);
  const shown = (grams: string) => shownValue("_g", grams, unit);
  const gramsIn = (text: string | null) => {
    const entry = readEntry("_g", text ?? "", unit);
    return "reading" in entry ? entry.reading?.value : undefined;
  };
  const lossIn = (values: { start: string; end: string }) => {
    const [first, last] = [gramsIn(values.start), gramsIn(values.end)];
    return first && last ? lossOf(first, last) : undefined;
  };
  const aMass = (text: string) => (!text || gramsIn(text) ? null : numberProblem(text, unit));
  const form = useApiForm({
    initial: { seconds: seconds ?? ("" as number | ""), start: "", end: "" },
    validate: {
      seconds: (value) =>
        Number(value) >= 1 && Number(value) <= 86_400 ? null : t("blankSeconds"),
      start: aMass,
      end: (text, values) => aMass(text) ?? (Number(lossIn(values)) < 0 ? t("blankGained") : null),
    },
    submit: async (values) => {
      const loss = lossIn(values)!;
      const [start_g, end_g] = [gramsIn(values.start), gramsIn(values.end)];
      const blank = { start_g, end_g, seconds: values.seconds };
      store.edit((draft) =>
        setShared(
          setShared(draft, `${seriesField(index)}.evaporation_blank`, blank),
          evaporationField(index),
          reading(loss),
        ),
      );
      notify(t("blankLoss", { loss: figure(shown(loss), unit) }));
    },
    onDone: close,
  });

  const { session, draft } = store.state;
  const delivery =
    Number(draft.readings.series[index]?.nominal) * Number(session.bench.grams_per_unit);
  // Taring, or touching the vessel, looks like the loss of a delivery or more.
  const tooMuch = (loss: string | undefined) => Number(loss) > delivery / 2;

  function stand() {
    const values = form.getValues();
    if (form.validateField("seconds").hasError) return form.getInputNode("seconds")?.focus();
    if (gramsIn(values.start)) return setEnd(Date.now() + Number(values.seconds) * 1000);
    if (connected) return balance.ask();
    form.setFieldError(
      "start",
      values.start ? numberProblem(values.start, unit) : common("required"),
    );
    form.getInputNode("start")?.focus();
  }
  const left = useCountdown(end, () => {
    if (sound) beep("due");
    form.getInputNode("end")?.focus();
    balance.ask();
  });
  const receive = useEffectEvent((grams: string) => {
    if (end !== null && Date.now() < end) return;
    form.setFieldValue(end === null ? "start" : "end", editable(shown(grams)));
    if (end === null) return stand();
    const loss = lossIn(form.getValues());
    if (handsFree && Number(loss) > 0 && !tooMuch(loss)) void form.send();
  });
  const begin = useEffectEvent(() => handsFree && seconds && balance.ask());
  useEffect(() => {
    const release = balance.deliverTo((grams) => receive(grams));
    begin();
    return release;
  }, []);

  const standing = end !== null && left !== 0;
  const loss = lossIn(form.values);
  const mass = { inputMode: "decimal", required: true } as const;
  return (
    <Form form={form} submitLabel={t("blankUse")} onCancel={close}>
      <Text size="sm">{t("blankHelp")}</Text>
      <Fields>
        <IntegerField
          name="seconds"
          label={t("blankDuration")}
          required
          readOnly={standing}
          data-autofocus={seconds ? undefined : true}
        />
        <TextField
          name="start"
          label={`${t("blankStart")} (${unit})`}
          {...mass}
          readOnly={standing}
          data-autofocus={seconds && !connected ? true : undefined}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || form.values.end) return;
            event.preventDefault();
            if (!standing) stand();
          }}
        />
      </Fields>
      <Group mih={36}>
        {standing ? (
          <Text role="timer" size="xl" fw={600}>
            {t("blankStanding", { seconds: left ?? form.values.seconds })}
          </Text>
        ) : end !== null ? (
          <Text size="sm">{t("blankOver")}</Text>
        ) : (
          <Button
            variant="light"
            onClick={stand}
            data-autofocus={(seconds && connected) || undefined}
          >
            {t(connected && !form.values.start ? "blankReadAndStand" : "blankStand")}
          </Button>
        )}
      </Group>
      <TextField name="end" label={`${t("blankEnd")} (${unit})`} {...mass} readOnly={standing} />
      {trouble && <Alert color="red">{t("blankNoValue")}</Alert>}
      {loss && Number(loss) >= 0 && (
        <Text fw={600}>{t("blankLoss", { loss: figure(shown(loss), unit) })}</Text>
      )}
      {tooMuch(loss) && <Alert color="yellow">{t("blankTooMuch")}</Alert>}
    </Form>
  );
}
