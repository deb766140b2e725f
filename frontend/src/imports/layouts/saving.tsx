import { api, asSeen, call, type Schema } from "@/api";
import { common } from "@/i18n";
import { CheckboxField, Form, Note, openDialog, TextField, useApiForm } from "@/kit";
import type { SavedKind } from "../Choice";
import { t as imports } from "../messages";
import { isGiven } from "../sheet/drawing";
import { t } from "./messages";

export type Saved = Schema<"SavedLayoutOut">;

/** The answers that are kept with a layout. */
// prettier-ignore
export const KEPT = [
  "decimal", "mass_unit", "blank_temperatures", "date_order", "temperature_unit", "pressure_unit",
  "points_are",
] as const;

interface Props {
  kind: SavedKind;
  layout: Schema<"SheetLayout">;
  fields: Schema<"ImportField">[];
  choices: Record<string, string | undefined>;
  /** The one that it was drawn from, which it may replace. */
  from: Saved | null;
  onDone: (saved: Saved) => void;
}

function SaveLayout({
  kind,
  layout,
  fields,
  from,
  close,
  ...props
}: Props & { close: () => void }) {
  const answers = KEPT.flatMap((name) =>
    props.choices[name] ? [[name, props.choices[name]] as const] : [],
  );
  const body = { layout, choices: Object.fromEntries(answers), archived: false };
  const form = useApiForm({
    initial: { name: "", replace: false },
    submit: ({ name, replace }) =>
      replace && from
        ? call(api.PATCH("/sheet-layouts/{id}", { ...asSeen(from), body }))
        : call(api.POST("/sheet-layouts", { body: { kind, name, ...body } })),
    success: t("saved"),
    onDone: (saved) => {
      close();
      props.onDone(saved);
    },
  });
  // A value that was right for this file alone would be wrong for the next, so it is pointed out.
  const fixed = [
    ...layout.ranges.filter(isGiven).map(({ field, value, unit }) => {
      const label = fields.find(({ name }) => name === field)?.label ?? field;
      return `${label}: ${value} ${unit ?? ""}`.trim();
    }),
    ...answers.map(
      ([name, value]) => `${imports(name)}: ${imports.has(value) ? imports(value) : value}`,
    ),
  ];
  return (
    <Form form={form} onCancel={close}>
      {from && <CheckboxField name="replace" label={t("replace", { name: from.name })} />}
      {!form.values.replace && (
        <TextField name="name" label={common("name")} maxLength={300} required data-autofocus />
      )}
      <Note>{t("saveHelp")}</Note>
      {fixed.length > 0 && <Note>{t("alsoKept", { values: [...new Set(fixed)].join("; ") })}</Note>}
    </Form>
  );
}

export const openSaveLayout = (props: Props) =>
  openDialog(t("save"), (close) => <SaveLayout {...props} close={close} />, "md");
