import { Autocomplete, Text } from "@mantine/core";
import { api, asSeen, call, notify, Problem, type Schema } from "@/api";
import { common, today, type Language } from "@/i18n";
import { DateField, Fields, Form, TextareaField, useApiForm, useField } from "@/kit";
import { boundsIn, Findings, Verdicts } from "@/results";
import { located, sheetOf } from "../readings/describe";
import type { DraftStore } from "../readings/draft/store";
import { showSession } from "../readings/draft/useDraft";
import { handlingText } from "../readings/handling";
import { fieldName } from "../readings/messages";
import { t } from "./messages";

/** Offered, never filled in. They are printed, so they are in the certificate's language. */
const CONDITIONS: Record<"item" | "sample", Record<Language, string[]>> = {
  item: {
    en: ["No visible damage", "Dirty; cleaned before calibration"],
    "pt-BR": ["Sem danos visíveis", "Sujo; limpo antes da calibração"],
    "pt-PT": ["Sem danos visíveis", "Sujo; limpo antes da calibração"],
  },
  sample: {
    en: ["In a sealed container", "In an opened container"],
    "pt-BR": ["Em frasco lacrado", "Em frasco já aberto"],
    "pt-PT": ["Em frasco selado", "Em frasco já aberto"],
  },
};

function ConditionField({ offered }: { offered: string[] }) {
  const field = useField("item_condition");
  return (
    <Autocomplete
      {...field}
      value={field.value ?? ""}
      label={fieldName("item_condition")}
      data={offered}
      maxLength={300}
    />
  );
}

interface Props {
  store: DraftStore;
  checked: Schema<"EvaluationOut">;
  close: () => void;
}

/** Asks for what the certificate states and no reading shows, and then submits. */
export function SubmitForm({ store, checked, close }: Props) {
  const { findings } = checked;
  const { session, draft } = store.state;
  const { received_on, calibrated_on, item_condition, no_as_found_reason } = draft;
  const form = useApiForm({
    initial: { received_on, calibrated_on, item_condition, no_as_found_reason },
    submit: async (values) => {
      const seen = store.state.merges;
      store.edit((now) => ({
        ...now,
        ...values,
        item_condition: values.item_condition?.trim() ?? null,
      }));
      const saved = await store.flush();
      if (store.state.refusals.length) throw new Problem(422, store.state.refusals);
      if (!saved) throw Problem.saying(t("notSaved"));
      if (store.state.merges > seen) throw Problem.saying(t("changedMeanwhile"));
      return call(api.POST("/calibration-sessions/{id}/submit", asSeen(store.state.session)));
    },
    onDone: (submitted) => {
      close();
      showSession(submitted);
      notify(t("submitted"));
    },
  });
  const unexplained = findings.some(({ code }) => code === "as-found-missing");
  const others = findings.filter(({ code }) => code !== "as-found-missing");
  const points = checked.result?.results ?? [];
  // Submission ends every series as it stands.
  const ended = checked.series.map((one) => ({ ...one, complete: true }));
  const handled = handlingText(draft.readings.handling);
  const subject = session.instrument.kind === "liquid-sample" ? "sample" : "item";
  return (
    <Form form={form} submitLabel={t("submit")} onCancel={close} cancelLabel={common("back")}>
      <Verdicts points={points} boundsOf={boundsIn(points, ended)} />
      <Text size="sm">
        {t("submitHelp")} {others.length > 0 && t("submitWarnings")}
      </Text>
      {others.length > 0 && <Findings findings={located(sheetOf(session), others)} />}
      <Fields>
        <DateField name="received_on" label={fieldName("received_on")} maxDate={today()} />
        <DateField
          name="calibrated_on"
          label={fieldName("calibrated_on")}
          maxDate={today()}
          required
        />
      </Fields>
      <ConditionField offered={CONDITIONS[subject][session.certificate_language]} />
      {handled && <Text size="sm">{handled}</Text>}
      <Text size="xs" c="dimmed">
        {t("blankNotPrinted")}
      </Text>
      {unexplained && (
        <TextareaField name="no_as_found_reason" label={fieldName("no_as_found_reason")} required />
      )}
    </Form>
  );
}
