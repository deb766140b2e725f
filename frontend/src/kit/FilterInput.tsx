import { Checkbox, Select } from "@mantine/core";
import type { ReactNode } from "react";
import { common } from "@/i18n";
import { DateInput } from "./DateInput";
import { useUrlState } from "./url";

/** A query parameter of the list, kept in the URL under the same name. */
export type Filter = { name: string; label: string } & (
  | { options: { value: string; label: string }[] }
  | { type: "date" | "flag" }
  | { render: (value: string, set: (value: string | null) => void) => ReactNode }
);

export default function FilterInput({ filter }: { filter: Filter }) {
  const [value, set] = useUrlState(filter.name);
  const named = { "aria-label": filter.label, placeholder: filter.label };
  if ("render" in filter) return filter.render(value, set);
  if ("options" in filter) {
    return (
      <Select
        {...named}
        w={{ base: "100%", xs: 190 }}
        data={filter.options}
        value={value || null}
        onChange={set}
        clearable
        clearButtonProps={{ "aria-label": common("clear") }}
      />
    );
  }
  if (filter.type === "date") return <DateInput {...named} w={150} value={value} onChange={set} />;
  return (
    <Checkbox
      label={filter.label}
      checked={value === "true"}
      onChange={(event) => set(event.target.checked ? "true" : null)}
    />
  );
}
