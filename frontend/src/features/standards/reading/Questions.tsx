// What a certificate leaves for its reader to settle. Nothing here has a default.
import { Checkbox, NativeSelect, Stack } from "@mantine/core";
import { Choice, isChoice } from "@/imports/Choice";
import { choices } from "@/kit";
import { label, standardKindName } from "@/vocabulary";
import { traitsOf, type StandardKind } from "../kinds";
import { t } from "./messages";

const OWN = ["quantity", "unit", "value_unit"];

export const isQuestion = (field: string | null): field is string =>
  field !== null && (OWN.includes(field) || isChoice(field));

interface Props {
  name: string;
  kinds: StandardKind[];
  value?: string;
  onChange: (value: string) => void;
}

/** One query parameter of the preview. */
export function Question({ name, kinds, value = "", onChange }: Props) {
  if (!OWN.includes(name) && isChoice(name)) {
    return <Choice kind="certificate-points" name={name} value={value} onChange={onChange} />;
  }
  const units = kinds.flatMap((kind) => traitsOf(kind).pointUnits ?? traitsOf(kind).unit);
  const options = name === "quantity" ? choices(kinds, standardKindName) : units;
  return (
    <NativeSelect
      label={name === "value_unit" ? label(name) : t(name === "unit" ? "unit" : "quantity")}
      miw={200}
      data={[{ value: "", label: t("choose") }, ...options]}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

/** A certificate's tables, by their numbers from 1. */
export function Tables(props: {
  names: string[];
  chosen: string[];
  onChange: (chosen: string[]) => void;
}) {
  const { names, chosen, onChange } = props;
  return (
    <Checkbox.Group
      label={t("tables")}
      description={t("tablesHelp")}
      value={chosen}
      onChange={onChange}
    >
      <Stack gap={6} mt={6}>
        {names.map((name, index) => (
          <Checkbox key={name} value={`${index + 1}`} label={name} />
        ))}
      </Stack>
    </Checkbox.Group>
  );
}
