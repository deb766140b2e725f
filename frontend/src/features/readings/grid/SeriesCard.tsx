import { Text, Title, UnstyledButton } from "@mantine/core";
import { Ban, Undo2 } from "lucide-react";
import { figure } from "@/i18n";
import { VerdictBadge, worstOf, type PointResult } from "@/results";
import { quantityName } from "@/vocabulary";
import { same } from "../draft/merge";
import {
  readingsIn,
  rowsKey,
  rowsOf,
  seriesIdentity,
  type Readings,
  type Row,
  type Series,
  type Session,
} from "../draft/model";
import { Cell, Heading } from "./Cell";
import { useGrid, type Grid } from "./context";
import classes from "./grid.module.css";
import { carried, cellField, cellsOf, evaporationField, rowField } from "./layout";
import { t } from "./messages";
import { columnName, hasPoints, rowName, seriesName, unitOf } from "./names";
import { SeriesMenu } from "./SeriesMenu";

/** The server's figures for a series, or none if the series have changed since the evaluation. */
function figuresOf({ evaluation, readings }: Grid, index: number) {
  const [then, now] = [evaluation?.readings.series[index], readings.series[index]];
  const aligned =
    evaluation?.readings.series.length === readings.series.length &&
    evaluation.readings.mode === readings.mode;
  if (!aligned || !then || !now || seriesIdentity(then) !== seriesIdentity(now))
    return { rows: [] };
  const figures = evaluation.series[index];
  const result_index = figures?.result_index;
  const rows: ({ value?: string | null } | null)[] = figures?.[rowsKey(readings)] ?? [];
  return {
    rows: rows.map((row, at) => (same(rowsOf(then)[at], rowsOf(now)[at]) ? row : null)),
    point: result_index == null ? undefined : evaluation.result?.results[result_index],
  };
}

/** What the server works out from each row. */
function derivedOf(session: Session, { medium }: Series) {
  if (medium === "air") return { name: quantityName("mass"), unit: "g" };
  const { label, unit } = session.bench.row_value;
  // The word for density is too wide for the column.
  return { name: unit === "g/cm³" ? "ρ" : label, unit };
}

function Summary({ point }: { point: PointResult | undefined }) {
  const { reported, unit } = point ?? {};
  return (
    <dl className={classes.summary}>
      <dt>{t("mean")}</dt>
      <dd>
        <b>{figure(reported?.value, unit)}</b>
      </dd>
      <dt>{t("deviation")}</dt>
      <dd>{figure(reported?.deviation, unit)}</dd>
      <dt>CV</dt>
      <dd>{figure(reported?.cv_pct, "%")}</dd>
      <dt>
        <i>U</i> {reported && `(k = ${figure(reported.k)})`}
      </dt>
      <dd>
        <b>{figure(reported?.U, unit)}</b>
      </dd>
    </dl>
  );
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
  const { rows, point } = figuresOf(grid, index);
  const firstFormat = session.basis?.format === 1;
  const verdict = point && worstOf([point]);
  const columns = cellsOf(layout, series);
  const evaporation = evaporationField(index);
  const evaporates =
    series.evaporation_loss_g || (editing && (layout.evaporates(series) || marks.has(evaporation)));
  return (
    <section className={classes.card} data-stale={grid.current ? undefined : ""}>
      <div className={classes.title}>
        <Title order={2} fz="md" flex={1} className="nowrap">
          {seriesName(grid, index, false)}
        </Title>
        {verdict && <VerdictBadge verdict={verdict} />}
        {editing && <SeriesMenu index={index} editing={editing} />}
      </div>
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
            <Heading {...derivedOf(session, series)} />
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
                    carried={begun ? carried(readings, index, row, cell, firstFormat) : undefined}
                    locked={!!cells.excluded_reason}
                  />
                ))}
                <td className={classes.derived} data-tone={mark?.tone} title={mark?.message}>
                  {rows[row]?.value && figure(rows[row].value)}
                </td>
              </tr>
            );
          })}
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
      {hasPoints(session) && <Summary point={point} />}
    </section>
  );
}
