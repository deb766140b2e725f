import { Button } from "@mantine/core";
import { Plus } from "lucide-react";
import { useGrid } from "../readings/grid/context";
import { blankRows, defaultsOf, withSeries } from "../readings/grid/edits";
import { t } from "../readings/grid/ownMessages";

/** A button for each side table that may take one more series. */
export function AddTables() {
  const { session, readings, editing } = useGrid();
  return session.bench.tables.map(({ name, label, repeatable, rows, fields }) => {
    const last = readings.series.findLastIndex(({ table }) => table === name);
    if (last >= 0 && !repeatable) return null;
    const blank = { table: name, rows: blankRows(rows), own: defaultsOf(fields) };
    const place = last < 0 ? readings.series.length : last + 1;
    const add = () =>
      editing?.edit((draft) => withSeries(draft, (all) => all.toSpliced(place, 0, blank)));
    return (
      <Button key={name} variant="default" leftSection={<Plus size={15} />} onClick={add}>
        {t("addTable", { name: label })}
      </Button>
    );
  });
}
