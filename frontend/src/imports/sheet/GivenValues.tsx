// Values that the sheet does not hold, such as a block's stage or the nominal volume of all.
import { CloseButton, Group, Text } from "@mantine/core";
import { common } from "@/i18n";
import {
  CheckboxField,
  Fields,
  Form,
  Note,
  openDialog,
  SelectField,
  TextField,
  useApiForm,
} from "@/kit";
import { nameOf, stageName } from "@/vocabulary";
import { areaName, type Area } from "./areas";
import { given, isGiven, type Range } from "./drawing";
import type { Field } from "./looks";
import { t } from "./messages";
import classes from "./sheet.module.css";

interface Props {
  fields: Field[];
  ranges: Range[];
  onDraw: (ranges: Range[]) => void;
}

const valueName = (field: string, value: string) =>
  field === "stage" ? nameOf(stageName, value) : value;

/** A figure that is measured is read from the sheet, and is never the same for all. */
const MEASURED = ["empty_g", "loaded_g", "net_g"];

function GiveValue({
  area,
  close,
  fields,
  ranges,
  onDraw,
}: Props & { area: Area | null; close: () => void }) {
  const form = useApiForm({
    initial: { field: "", value: "", unit: "", all: !area },
    guard: false,
    submit: async ({ all, ...stated }) => onDraw(given(ranges, all ? null : area, stated)),
    onDone: close,
  });
  const field = fields.find(({ name }) => name === form.values.field);
  form.watch("field", () => form.setValues({ value: "", unit: "" }));
  return (
    <Form form={form} submitLabel={t("apply")} onCancel={close}>
      <Note>{area ? t("giveTo", { cells: areaName(area) }) : t("giveToAll")}</Note>
      <SelectField
        name="field"
        label={t("what")}
        required
        data={fields
          .filter(({ name }) => !MEASURED.includes(name))
          .map(({ name, label }) => ({ value: name, label }))}
      />
      <Fields>
        {field?.values.length ? (
          <SelectField
            name="value"
            label={t("value")}
            required
            data={field.values.map((value) => ({ value, label: valueName(field.name, value) }))}
          />
        ) : (
          <TextField name="value" label={t("value")} maxLength={200} required />
        )}
        {!!field?.units.length && (
          <SelectField name="unit" label={common("unit")} required data={field.units} />
        )}
      </Fields>
      {area && <CheckboxField name="all" label={t("forAll")} />}
    </Form>
  );
}

export const openGiveValue = (props: Props & { area: Area | null }) =>
  openDialog(t("give"), (close) => <GiveValue {...props} close={close} />, "md");

/** They have no cell to show in, so they are listed. */
export function GivenValues({ fields, ranges, onDraw }: Props) {
  const listed = ranges.filter(isGiven);
  if (!listed.length) return null;
  return (
    <Group gap={4}>
      <Text size="xs" fw={600}>
        {t("givenValues")}
      </Text>
      {listed.map((range, at) => {
        const { field, value, unit, cells } = range;
        const label = fields.find(({ name }) => name === field)?.label ?? field;
        const stated = [valueName(field, value ?? ""), unit].filter(Boolean).join(" ");
        const said = `${label}: ${stated} (${cells ?? t("all")})`;
        return (
          <Group key={at} gap={2} wrap="nowrap" className={classes.key} pr={0}>
            {said}
            <CloseButton
              size="sm"
              aria-label={`${common("remove")}: ${said}`}
              onClick={() => onDraw(ranges.filter((one) => one !== range))}
            />
          </Group>
        );
      })}
    </Group>
  );
}
