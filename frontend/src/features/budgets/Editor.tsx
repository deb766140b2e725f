import { Anchor, Box, Button, Group, Input, Paper, SegmentedControl, Text } from "@mantine/core";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { useNavigate } from "react-router";
import { api, asSeen, call, can, messageOf, Problem, type Schema } from "@/api";
import { common, decimalSign } from "@/i18n";
import {
  Fields,
  Form,
  Section,
  TextareaField,
  TextField,
  useApiForm,
  type ApiForm,
  Detail,
  Fading,
  usePreview,
  hint,
} from "@/kit";
import { named } from "@/vocabulary";
import { BudgetResult, Headline } from "./BudgetResult";
import { draftOf, fieldOf, gapsOf, linksOf, sheetOf, sumOf, type Draft, type Sheet } from "./draft";
import classes from "./editor.module.css";
import { t } from "./messages";
import { Correlations, Reporting } from "./Options";
import { OtherTerms } from "./OtherTerms";
import { Terms, type Values } from "./Terms";

export type Start = Partial<
  Pick<Schema<"BudgetOut">, "name" | "description" | "template" | "worksheet" | "links">
>;

const figuresOf = (draft: Draft) => ({ worksheet: sheetOf(draft), links: linksOf(draft) });

const gapErrors = (draft: Draft, only?: "series") =>
  Object.fromEntries(
    Object.entries(gapsOf(draft))
      .filter(([, gap]) => !only || gap === only)
      .map(([name, gap]) => [name, gap === "series" ? t("badSeries") : common("required")]),
  );

/** The server's result as the form is typed, with its refusals at their fields. */
function useLiveResult(form: ApiForm<Values>) {
  const draft = form.values;
  // A Monte Carlo run that only checks waits until it is asked for.
  const quick = draft.simulation === "check" ? { ...draft, simulation: "none" as const } : draft;
  const complete = !Object.keys(gapsOf(draft)).length;
  const live = usePreview("budget", complete ? figuresOf(quick) : null, (body, signal) =>
    call(api.POST("/budgets/preview", { body, signal })),
  );
  const mark = useEffectEvent((error: unknown) => {
    const causes = error instanceof Problem ? error.errors : [];
    const placed = causes.map(({ field, message }) => [fieldOf(field ?? "", draft), message]);
    form.setErrors(Object.fromEntries(placed));
  });
  useEffect(() => mark(live.error), [live.error]);
  const [unreadable] = Object.values(gapErrors(draft, "series"));
  const why = live.error ? messageOf(live.error) : unreadable;
  const [fault] = [...Object.keys(gapsOf(draft)), ...Object.keys(form.errors)].filter((name) =>
    form.shown.has(name),
  );
  return { ...live, why, complete, fault };
}

function Measurand({ form, children }: { form: ApiForm<Values>; children?: ReactNode }) {
  const { mode, model, inputs } = form.values;
  const choose = (chosen: Draft["mode"]) =>
    form.setValues({ mode: chosen, model: model || (chosen === "model" ? sumOf(inputs) : "") });
  return (
    <Section>
      <Fields>
        <TextField {...named("name")} required={can("manage")} />
        <Group gap="sm" align="flex-start">
          <TextField name="unit" label={common("unit")} maxLength={30} flex="1 1 6rem" />
          <Input.Wrapper label={t("mode")} labelElement="div">
            <SegmentedControl
              display="flex"
              aria-label={t("mode")}
              value={mode}
              onChange={choose}
              data={[
                { value: "table", label: t("table") },
                { value: "model", label: t("model") },
              ]}
            />
          </Input.Wrapper>
        </Group>
      </Fields>
      {mode === "model" && (
        <TextareaField
          name="model"
          label={t("equation")}
          {...hint(t("equationHelp"))}
          minRows={1}
          spellCheck={false}
          autoCapitalize="off"
          styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)" } }}
          required
        />
      )}
      <TextareaField {...named("description")} minRows={1} />
      {children}
    </Section>
  );
}

interface EditorProps {
  start: Start;
  /** The saved budget that this revises. */
  budget?: Schema<"BudgetOut">;
  note?: ReactNode;
}

export function Editor({ start, note, ...props }: EditorProps) {
  const navigate = useNavigate();
  // The version that was opened, so that a colleague's revision is never overwritten.
  const [budget] = useState(props.budget);
  const [initial] = useState<Values>(() => ({
    ...draftOf(start.worksheet as Sheet | undefined, start.links, decimalSign()),
    name: start.name ?? "",
    description: start.description ?? "",
    reason: "",
  }));
  const form: ApiForm<Values> = useApiForm({
    initial,
    validate: (values) => gapErrors(values),
    fieldOf: (path) => fieldOf(path, form.getValues()),
    submit: ({ name, description, reason }) => {
      const figures = figuresOf(form.getValues());
      if (!budget) {
        const body = { name, description, template: start.template, ...figures };
        return call(api.POST("/budgets", { body }));
      }
      const same = JSON.stringify(figures) === JSON.stringify(figuresOf(initial));
      const body = { name, description, reason, ...(!same && figures) };
      return call(api.PATCH("/budgets/{id}", { ...asSeen(budget), body }));
    },
    success: common("saved"),
    onDone: ({ id }) => void navigate(`/budgets/${id}`, { replace: true }),
  });
  const { data, stale, why, complete, fault } = useLiveResult(form);
  const { monte_carlo } = sheetOf(form.values);
  return (
    <Form form={{ ...form, refusal: null }} submitLabel={null}>
      <Measurand form={form}>{note}</Measurand>
      <Terms form={form} filled={(data?.worksheet as Sheet | undefined)?.inputs} />
      {form.values.inputs.length > 1 && <Correlations form={form} />}
      <OtherTerms form={form} />
      <Reporting form={form} />
      {data && (
        <Fading stale={stale}>
          <BudgetResult result={data.result} worksheet={{ ...data.worksheet, monte_carlo }} />
        </Fading>
      )}
      <Paper withBorder p="xs" px="md" className={classes.bar}>
        <Group gap="xs" align="center">
          <Box flex="1 1 16rem" role="status">
            {data ? (
              <Fading stale={stale}>
                <Headline result={data.result} />
              </Fading>
            ) : (
              <Text size="sm" c={why ? "red" : "dimmed"}>
                {why ?? (complete ? common("loading") : t("incomplete"))}{" "}
                {fault && (
                  <Anchor
                    component="button"
                    type="button"
                    onClick={() => form.getInputNode(fault)?.focus()}
                  >
                    {t("showField")}
                  </Anchor>
                )}
              </Text>
            )}
          </Box>
          {budget && (
            <TextField
              name="reason"
              aria-label={t("why")}
              placeholder={t("why")}
              w={280}
              required
            />
          )}
          {/* Not a submit button: Enter in a cell must not save a revision. */}
          {can("manage") ? (
            <Button loading={form.sending} onClick={() => void form.send()}>
              {budget ? t("saveRevision") : common("save")}
            </Button>
          ) : (
            <Detail>{t("onlyManagers")}</Detail>
          )}
        </Group>
        {form.refusal && form.refusal !== why && (
          <Text size="sm" c="red" role="alert" pt={6}>
            {form.refusal}
          </Text>
        )}
      </Paper>
    </Form>
  );
}
