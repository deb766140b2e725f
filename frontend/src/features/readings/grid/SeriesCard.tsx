import { Stack, Text, Title, UnstyledButton } from "@mantine/core";
import { Ban, Undo2 } from "lucide-react";
import { figure } from "@/i18n";
import { VerdictBadge } from "@/results";
import { quantityName } from "@/vocabulary";
import {
  readingsIn,
  rowsOf,
  type Readings,
  type Row,
  type Series,
  type Session,
} from "../draft/model";
import { Cell, Heading } from "./Cell";
import { BlankNote, showsEvaporation } from "./BlankNote";
import { useGrid } from "./context";
import classes from "./grid.module.css";
import { carried, cellField, cellsOf, evaporationField, rowField, seriesField } from "./layout";
import { t } from "./messages";
import { columnName, fieldsOf, isPoint, rowName, seriesName, tableOf, unitOf } from "./names";
import { OwnFields } from "./OwnFields";
import { SeriesMenu } from "./SeriesMenu";
import { sharesEvaporation } from "./sharing";
import { figuresOf } from "./standing";
import { Summary } from "./Summary";

// The words for these quantities are too wide for the column.
const SYMBOLS: Record<string, string> = { "g/cm³": "ρ", "kg/m³": "ρ", "% vol": "q", "% m/m": "p" };

/** What the server works out from each row. */
function derivedOf(session: Session, { medium }: Series) {
  if (medium === "air") return { name: quantityName("mass"), unit: "g" };
  const { label, unit } = session.bench.row_value;
  return { name: SYMBOLS[unit ?? ""] ?? label, unit };
}

/** A temperature alone does not begin a weighing. */
const isBegun = ({ mode }: Readings, row: Row) =>
  mode ? !!(row.empty_g || row.loaded_g) : readingsIn(row).length > 0;

function RowHeader({ index, row }: { index: number; row: number }) {
  const grid = useGrid();
  const { editing, session, readings } = grid;
  const cells = rowsOf(readings.series[index])[row] ?? {};
  const { excluded_reason } = cells;
  const name = `${rowName(session, row)} (${seriesName(grid, index)})`;
  const label = t(excluded_reason ? "restoreRow" : "excludeRow", { name });
  const Icon = excluded_reason ? Undo2 : Ban;
  const fixed = tableOf(session, readings.series[index])?.row_names[row];
  if (fixed && !excluded_reason) return <th scope="row">{fixed}</th>;
  return (
    <th scope="row" style={{ textAlign: "center" }}>
      {editing && (excluded_reason || isBegun(readings, cells)) ? (
        <UnstyledButton
          className={classes.rowButton}
          tabIndex={-1}
          aria-label={label}
          title={label}
          onClick={() => editing.toggleExcluded(index, row)}
        >
          <span>{row + 1}</span>
          <Icon size={14} />
        </UnstyledButton>
      ) : (
        row + 1
      )}
    </th>
  );
}

export function SeriesCard({ index }: { index: number }) {
  const grid = useGrid();
  const { session, readings, layout, editing, marks } = grid;
  const series = readings.series[index]!;
  const { rows, point, value, verdict } = figuresOf(grid, index);
  const firstFormat = session.basis?.format === 1;
  const columns = cellsOf(layout, series);
  const [table, fields] = [tableOf(session, series), fieldsOf(session, series)];
  const help = editing && (table ?? session.bench).help;
  const evaporation = evaporationField(index);
  const evaporates = !sharesEvaporation(readings.series, index) && showsEvaporation(grid, index);
  const carriedTo = (row: number, cell: string) =>
    cell === "temperature_c" && series.shared_water
      ? (rows[row]?.temperature_c ?? undefined)
      : carried(readings, index, row, cell, firstFormat);
  return (
    <section className={classes.card} data-stale={grid.current ? undefined : ""}>
      <div className={classes.title}>
        <Title order={2} fz="md" flex={1} className="nowrap">
          {seriesName(grid, index, false)}
        </Title>
        {verdict && <VerdictBadge verdict={verdict} stated={!!point?.conformity} />}
        {editing && <SeriesMenu index={index} editing={editing} />}
      </div>
      {fields.length > 0 && (
        <Stack gap={4} className={classes.note}>
          <OwnFields fields={fields} path={seriesField(index)} />
        </Stack>
      )}
      <table className={classes.table} aria-label={seriesName(grid, index)}>
        <thead>
          <tr>
            <th scope="col">{t("rowNumber")}</th>
            {columns.map((cell) => (
              <Heading
                key={cell}
                name={columnName(grid, cell)}
                unit={unitOf(session, cellField(readings, index, 0, cell), layout.unit)}
              />
            ))}
            {!table && <Heading {...derivedOf(session, series)} />}
          </tr>
        </thead>
        <tbody>
          {rowsOf(series).map((cells, row) => {
            const mark = marks.get(rowField(readings, index, row));
            const begun = isBegun(readings, cells);
            return (
              <tr key={row} className={cells.excluded_reason ? classes.excluded : undefined}>
                <RowHeader index={index} row={row} />
                {columns.map((cell) => (
                  <Cell
                    key={cell}
                    field={cellField(readings, index, row, cell)}
                    carried={begun ? carriedTo(row, cell) : undefined}
                    locked={!!cells.excluded_reason}
                  />
                ))}
                {!table && (
                  <td className={classes.derived} data-tone={mark?.tone} title={mark?.message}>
                    {rows[row]?.value && figure(rows[row].value)}
                  </td>
                )}
              </tr>
            );
          })}
          {table?.gives && (
            <tr>
              <th scope="row">{table.gives}</th>
              <td className={classes.derived} colSpan={columns.length}>
                <b>{figure(value)}</b>
              </td>
            </tr>
          )}
          {evaporates && (
            <tr>
              <th scope="row" colSpan={columns.length + 1} title={t("evaporationHelp")}>
                {t("evaporation")} ({layout.unit})
              </th>
              <Cell field={evaporation} />
            </tr>
          )}
        </tbody>
      </table>
      {rowsOf(series).map(
        ({ excluded_reason: reason }, row) =>
          reason && (
            <Text key={row} size="xs" c="dimmed" className={classes.note}>
              {t("excluded", { n: row + 1, reason })}
            </Text>
          ),
      )}
      {evaporates && <BlankNote index={index} />}
      {help && (
        <Text size="xs" c="dimmed" className={classes.note}>
          {help}
        </Text>
      )}
      {isPoint(session, series) && <Summary index={index} />}
    </section>
  );
}
