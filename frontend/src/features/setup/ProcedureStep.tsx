import { api, call, useGet, type Schema } from "@/api";
import { Fields, Form, Loaded, TextField, To, useApiForm, ChoiceField } from "@/kit";
import { kindName, named, useGlasswareMethod, type Method } from "@/vocabulary";
import { chosenStandards, StandardsFields } from "../procedures/StandardsFields";
import { Done } from "./Done";
import { t } from "./messages";
import { ROLES, type StepProps } from "./progress";

type Preset = Schema<"Preset">;

interface FromPresetProps extends StepProps {
  method: Method;
  presets: [Preset, ...Preset[]];
}

function FromPreset({ method, presets, progress, onDone }: FromPresetProps) {
  const presetOf = (key: string) =>
    (presets.find((one) => one.key === key) ?? presets[0]).procedure;
  const standards = Object.fromEntries(
    ROLES.map((role) => [role, progress.standards[role]?.id ?? null]),
  );
  const form = useApiForm({
    initial: { preset: presets[0].key, code: presets[0].procedure.code, settings: { standards } },
    submit: ({ preset, code, settings }) => {
      const procedure = presetOf(preset);
      const chosen = { ...procedure.settings, standards: chosenStandards(settings.standards) };
      return call(api.POST("/procedures", { body: { ...procedure, code, settings: chosen } }));
    },
    onDone,
  });
  form.watch("preset", ({ value, previousValue }) => {
    if (form.getValues().code === presetOf(previousValue).code)
      form.setFieldValue("code", presetOf(value).code);
  });
  const options = presets.map(({ key, procedure, kinds }) => ({
    value: key,
    label: procedure.title,
    description: kinds.map((kind) => kindName(kind)).join(", "),
  }));
  return (
    <Form form={form} submitLabel={t("next")}>
      <ChoiceField name="preset" label={t("preset")} options={options} />
      <Fields columns={3}>
        <TextField {...named("code")} required />
      </Fields>
      <StandardsFields method={method} />
    </Form>
  );
}

export function ProcedureStep({ progress, onDone }: StepProps) {
  const { procedure, laboratory, standards } = progress;
  const presets = useGet("/procedure-presets", { query: { language: laboratory.language } });
  const method = useGlasswareMethod();
  if (procedure) {
    return (
      <Done onDone={onDone}>
        <To to={`/procedures/${procedure.id}`}>{procedure.code}</To> · {procedure.title}
      </Done>
    );
  }
  return (
    <Loaded query={presets}>
      {({ items }) => {
        const [first, ...rest] = items.filter((one) => one.procedure.method === method?.name);
        // The last standard may arrive after this step opens.
        const key = ROLES.map((role) => standards[role]?.id).join();
        return (
          method &&
          first && (
            <FromPreset
              key={key}
              method={method}
              presets={[first, ...rest]}
              progress={progress}
              onDone={onDone}
            />
          )
        );
      }}
    </Loaded>
  );
}
