import { Text, Title, UnstyledButton } from "@mantine/core";
import { Ban, Undo2 } from "lucide-react";
import { figure } from "@/i18n";
import { VerdictBadge, worstOf, type PointResult } from "@/results";
import { quantityName } from "@/vocabulary";
import { same } from "../draft/merge";
import { seriesIdentity, type Series, type Session } from "../draft/model";
import { Cell, Heading } from "./Cell";
import { useGrid, type Grid } from "./context";
import classes from "./grid.module.css";
import { carried, cellField, cellsOf, evaporationField, seriesField } from "./layout";
import { t } from "./messages";
import { columnName, isVolume, rowName, seriesName, unitOf } from "./names";
import { SeriesMenu } from "./SeriesMenu";

/** The server's figures for a series, or none if the series have changed since the evaluation. */
function figuresOf({ evaluation, readings }: Grid, index: number) {
  const [then, now] = [evaluation?.readings.series[index], readings.series[index]];
  const aligned =
    evaluation?.readings.series.length === readings.series.length &&
    evaluation.readings.mode === readings.mode;
  if (!aligned || !then || !now || seriesIdentity(then) !== seriesIdentity(now))
    return { rows: [] };
  const { weighings = [], result_index } = evaluation.series[index] ?? {};
  return {
    rows: weighings.map((row, at) => (same(then.weighings[at], now.weighings[at]) ? row : null)),
    point: result_index == null ? undefined : evaluation.result?.results[result_index],
  };
}

/** What the server works out from each row. */
function derivedOf(session: Session, { medium }: Series) {
  if (isVolume(session)) return { name: quantityName("volume"), unit: session.instrument.unit };
  if (medium === "air") return { name: quantityName("mass"), unit: "g" };
  return medium ? { name: quantityName("volume"), unit: "cm³" } : { name: "ρ", unit: "g/cm³" };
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

function RowHeader({ index, row }: { index: number; row: number }) {
  const grid = useGrid();
  const { editing, session, readings } = grid;
  const { excluded_reason, empty_g, loaded_g } = readings.series[index]?.weighings[row] ?? {};
  const name = `${rowName(session, row)} (${seriesName(grid, index)})`;
  const label = t(excluded_reason ? "restoreRow" : "excludeRow", { name });
  const Icon = excluded_reason ? Undo2 : Ban;
  return (
    <th scope="row" style={{ textAlign: "center" }}>
      {editing && (excluded_reason || empty_g || loaded_g) ? (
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
  const volume = isVolume(session);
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
              <Heading key={cell} name={columnName(grid, cell)} unit={unitOf(cell, layout.unit)} />
            ))}
            <Heading {...derivedOf(session, series)} />
          </tr>
        </thead>
        <tbody>
          {series.weighings.map((weighing, row) => {
            const mark = marks.get(`${seriesField(index)}.weighings.${row}`);
            const begun = weighing.empty_g || weighing.loaded_g;
            return (
              <tr key={row} className={weighing.excluded_reason ? classes.excluded : undefined}>
                <RowHeader index={index} row={row} />
                {columns.map((cell) => (
                  <Cell
                    key={cell}
                    field={cellField(index, row, cell)}
                    carried={begun ? carried(readings, index, row, cell, firstFormat) : undefined}
                    locked={!!weighing.excluded_reason}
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
      {series.weighings.map(
        ({ excluded_reason: reason }, row) =>
          reason && (
            <Text key={row} size="xs" c="dimmed" className={classes.note}>
              {t("excluded", { n: row + 1, reason })}
            </Text>
          ),
      )}
      {volume && <Summary point={point} />}
    </section>
  );
}
