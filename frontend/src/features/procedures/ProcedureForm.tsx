import { Box } from "@mantine/core";
import { useState } from "react";
import { useNavigate } from "react-router";
import { api, asSeen, call, type Schema } from "@/api";
import { common } from "@/i18n";
import { AskedFields, firstAnswers } from "@/inputs";
import {
  choices,
  Fields,
  Form,
  Loaded,
  MultiSelectField,
  Section,
  TextareaField,
  TextField,
  useApiForm,
  hint,
  Tucked,
} from "@/kit";
import { kindName, label, methodName, named, useMethod, type Method } from "@/vocabulary";
import { asSent } from "./definition/definition";
import { DefinitionFields } from "./definition/DefinitionFields";
import { t } from "./messages";
import {
  groupsOf,
  settingsOf,
  takesCo2,
  type Group,
  type Procedure,
  type Settings,
} from "./settings";
import { SettingsFields } from "./SettingsFields";
import { chosenStandards, StandardsFields } from "./StandardsFields";
import { asStored, asTyped } from "./terms";
import { TermsFields } from "./TermsFields";

interface Props {
  start: Pick<Procedure, "code" | "method" | "title" | "identification" | "settings"> &
    Partial<Pick<Procedure, "kinds">>;
  /** The procedure being revised, if it is not a new one. */
  revises?: Procedure;
}

export function ProcedureForm(props: Props) {
  return (
    <Loaded query={useMethod(props.start.method)}>
      {(method) => <KnownMethod {...props} method={method} />}
    </Loaded>
  );
}

function KnownMethod({ start, revises, method }: Props & { method: Method }) {
  const navigate = useNavigate();
  const [seen] = useState(revises);
  const possible = method.kinds;
  const offered = start.settings.kinds ?? start.kinds ?? possible;
  const form = useApiForm({
    initial: {
      code: start.code,
      title: start.title,
      identification: start.identification,
      settings: {
        ...start.settings,
        kinds: offered,
        own: firstAnswers(method.own_settings, start.settings.own),
        other_terms: (start.settings.other_terms ?? []).map(asTyped),
      },
      reason: "",
    },
    validate: ({ settings }) => ({
      "settings.kinds": !settings.kinds.length && common("required"),
    }),
    submit: ({ code, reason, ...fields }) => {
      const settings: Schema<"ProcedureSettings-Input"> = {
        ...fields.settings,
        standards: chosenStandards(fields.settings.standards),
        // Left as they were offered, a procedure that listed none goes on listing none.
        kinds:
          seen && !seen.settings.kinds && `${fields.settings.kinds}` === `${offered}`
            ? null
            : fields.settings.kinds,
        other_terms: fields.settings.other_terms.map(asStored),
        definition: fields.settings.definition && asSent(fields.settings.definition),
        co2_fraction: takesCo2(fields.settings) ? fields.settings.co2_fraction : null,
      };
      const body = { ...fields, settings };
      return seen
        ? call(api.PATCH("/procedures/{id}", { ...asSeen(seen), body: { ...body, reason } }))
        : call(api.POST("/procedures", { body: { ...body, code, method: method.name } }));
    },
    success: common("saved"),
    onDone: ({ id, untried }) =>
      void navigate(`/procedures/${id}${untried ? "?tab=trial" : ""}`, { replace: true }),
  });
  const chosen: Settings = form.values.settings;
  const { everyday, advanced } = groupsOf(method, chosen);
  const fields = (group: Group) =>
    group === "terms" ? (
      <TermsFields method={method.name} kinds={chosen.kinds ?? []} />
    ) : (
      <SettingsFields settings={settingsOf(group, method, chosen)} />
    );
  return (
    <Box maw={920}>
      <Form form={form} onCancel={() => navigate(seen ? `/procedures/${seen.id}` : "/procedures")}>
        <Section title={methodName(method.name)}>
          <Fields>
            <TextField {...named("code")} required readOnly={!!seen} variant={seen && "filled"} />
            <TextField {...named("title")} required />
          </Fields>
          <TextareaField
            name="identification"
            label={t("printed")}
            {...hint(t("printedHelp"))}
            required
          />
          {possible.length > 1 && (
            <MultiSelectField
              name="settings.kinds"
              label={t("suits")}
              data={choices(possible, kindName)}
              required
            />
          )}
        </Section>
        {chosen.definition && <DefinitionFields definition={chosen.definition} method={method} />}
        <Section title={label("standards")} description={t("standardsHelp")}>
          <StandardsFields method={method} settings={chosen} />
        </Section>
        {method.own_settings.length > 0 && (
          <Section title={t("ownSettings")}>
            <AskedFields fields={method.own_settings} path="settings.own" />
          </Section>
        )}
        {everyday.map((group) => (
          <Section key={group} title={t(group)}>
            {fields(group)}
          </Section>
        ))}
        <Section
          title={t("advanced")}
          description={method.settings.includes("rules") && t("advancedHelp")}
        >
          {advanced.map((group) => (
            <Tucked key={group} title={t(group)}>
              {fields(group)}
            </Tucked>
          ))}
        </Section>
        {seen && (
          <Section>
            <TextareaField name="reason" label={t("why")} required />
          </Section>
        )}
      </Form>
    </Box>
  );
}
