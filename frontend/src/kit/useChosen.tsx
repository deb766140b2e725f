import { Checkbox, VisuallyHidden } from "@mantine/core";
import { useState } from "react";
import { catalogue } from "@/i18n";
import type { Column } from "./DataTable";

const t = catalogue({
  choose: { en: "Choose", pt: "Selecionar" },
  chooseOne: { en: "Choose {name}", pt: "Selecionar {name}" },
});

/** Rows ticked in a list. They stay ticked while the list is searched. */
export function useChosen<Row extends { id: string }>(
  nameOf: (row: Row) => string,
  may: (row: Row) => boolean = () => true,
) {
  const [rows, set] = useState<Row[]>([]);
  const column: Column<Row> = {
    header: <VisuallyHidden>{t("choose")}</VisuallyHidden>,
    width: 28,
    cell: (row) =>
      may(row) && (
        <Checkbox
          size="xs"
          aria-label={t("chooseOne", { name: nameOf(row) })}
          checked={rows.some(({ id }) => id === row.id)}
          onChange={({ target }) =>
            set(target.checked ? [...rows, row] : rows.filter(({ id }) => id !== row.id))
          }
        />
      ),
  };
  const add = (more: readonly Row[]) =>
    set([...rows, ...more.filter((row) => may(row) && !rows.some(({ id }) => id === row.id))]);
  return { rows, set, add, column };
}
