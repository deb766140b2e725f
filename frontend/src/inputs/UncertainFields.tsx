import { Fieldset, Select } from "@mantine/core";
import { useState } from "react";
import type { Schema } from "@/api";
import { catalogue, figure } from "@/i18n";
import { choices, DecimalField, Fields, SelectField, useField } from "@/kit";
import { distributionName, label, type FieldName } from "@/vocabulary";

type Uncertain = Schema<"Uncertain-Input">;
const FORMS = ["half_width", "U", "u"] as const;

const t = catalogue({ stated: { en: "Uncertainty stated as", pt: "Incerteza dada como" } });

export function uncertainText(given: Uncertain, unit?: string): string {
  const spread = given.half_width
    ? ` ± ${figure(given.half_width, unit)} (${distributionName(given.distribution ?? "rectangular")})`
    : given.U
      ? `; U = ${figure(given.U, unit)} (k = ${figure(given.k)})`
      : `; u = ${figure(given.u, unit)}`;
  return figure(given.value, unit) + spread + (given.dof ? `; ν = ${figure(given.dof)}` : "");
}

/** A value with its uncertainty, in one of its three forms. The field must hold an object. */
export function UncertainFields(props: { name: string; label: string; unit?: string }) {
  const { name, unit } = props;
  const field = useField(name);
  const given: Uncertain = field.value;
  const [stated, setStated] = useState(
    FORMS.find((form) => given[form]) ?? (given.k ? "U" : "half_width"),
  );
  const part = (key: FieldName) => ({ name: `${name}.${key}`, label: label(key) });
  return (
    <Fieldset legend={props.label} p="sm" pt={4}>
      <Fields columns={4}>
        <DecimalField {...part("value")} unit={unit} required />
        <Select
          label={t("stated")}
          data={choices(FORMS, label)}
          value={stated}
          error={field.error}
          onChange={(form) => {
            setStated(form ?? stated);
            field.onChange({ value: given.value, dof: given.dof, k: form === "U" ? "2" : null });
          }}
        />
        <DecimalField key={stated} {...part(stated)} unit={unit} required />
        {stated === "U" && <DecimalField {...part("k")} required />}
        {stated === "u" && <DecimalField {...part("dof")} placeholder="∞" />}
        {stated === "half_width" && (
          <SelectField
            {...part("distribution")}
            placeholder={distributionName("rectangular")}
            data={choices(["rectangular", "triangular", "arcsine"], distributionName)}
          />
        )}
      </Fields>
    </Fieldset>
  );
}
