/** The main series of a bench that has one reading at each point: a line for each. */

import { Button, Title, VisuallyHidden } from "@mantine/core";
import { notify } from "@/api";
import { figure, limitText } from "@/i18n";
import type { Asked } from "@/inputs";
import { VerdictBadge } from "@/results";
import { stageName } from "@/vocabulary";
import { rowsOf } from "../draft/model";
import { Cell, Heading } from "./Cell";
import { useGrid } from "./context";
import { setField } from "./edits";
import classes from "./grid.module.css";
import { cellField, seriesField } from "./layout";
import { t as grid } from "./messages";
import { t } from "./ownMessages";
import { makeUp, piecesFor } from "./pieces";
import { PiecesCell, piecesIn } from "./PiecesCell";
import { SeriesMenu } from "./SeriesMenu";
import { figuresOf } from "./standing";

/** Gives pieces to each line whose own do not make up its load. */
function Propose({ indexes, field }: { indexes: number[]; field: Asked }) {
  const { editing, readings, session } = useGrid();
  const loadOf = (index: number) => Number(readings.series[index]?.nominal);
  const unmet = indexes.filter(
    (index) => !makeUp(field.options, piecesIn(readings.series[index], field), loadOf(index)),
  );
  if (!editing || !unmet.length || !field.options.length) return null;
  const propose = () => {
    const found = unmet.map((index) => [index, piecesFor(field.options, loadOf(index))] as const);
    editing.edit((draft) =>
      found.reduce(
        (changed, [index, names]) =>
          names ? setField(changed, `${seriesField(index)}.own.${field.name}`, names) : changed,
        draft,
      ),
    );
    const loads = found
      .filter(([, names]) => !names)
      .map(([index]) => figure(readings.series[index]?.nominal, session.instrument.unit));
    if (loads.length) notify(t("cannotMakeUp", { loads: loads.join("; ") }), "yellow");
  };
  return (
    <Button size="compact-sm" variant="light" onClick={propose}>
      {t("propose", { name: field.label.toLowerCase() })}
    </Button>
  );
}

function Line({ index, fields, judged }: { index: number; fields: Asked[]; judged: boolean }) {
  const shown = useGrid();
  const { readings, layout, editing, marks } = shown;
  const series = readings.series[index]!;
  const { point, limits = [], verdict } = figuresOf(shown, index);
  const mark = marks.get(`${seriesField(index)}.nominal`);
  const rows = rowsOf(series);
  const cells = (row: number) =>
    layout.columns.map((cell) => (
      <Cell
        key={cell}
        field={cellField(readings, index, row, cell)}
        locked={!!rows[row]?.excluded_reason}
      />
    ));
  const look = (row: number) => (rows[row]?.excluded_reason ? classes.excluded : undefined);
  return (
    <>
      <tr className={look(0)}>
        <th scope="row" data-tone={mark?.tone} title={mark?.message}>
          {figure(series.nominal)}
        </th>
        {fields.map((field) => (
          <PiecesCell key={field.name} index={index} field={field} />
        ))}
        {cells(0)}
        <td className={classes.derived}>{point && <b>{figure(point.reported.value)}</b>}</td>
        <td className={classes.derived}>{point && figure(point.reported.U)}</td>
        {judged && (
          <td className={classes.derived}>
            {verdict && <VerdictBadge verdict={verdict} stated={!!point?.conformity} />}{" "}
            {limits.map((one) => limitText(one.limit, one.side)).join("; ")}
          </td>
        )}
        {editing && (
          <td className={classes.menu}>
            <SeriesMenu index={index} editing={editing} />
          </td>
        )}
      </tr>
      {/* A further row is a fault, and stays in sight to be cleared. */}
      {rows.slice(1).map((_, at) => (
        <tr key={at} className={look(at + 1)}>
          <th scope="row" colSpan={fields.length + 1}>
            {grid("row", { n: at + 2 })}
          </th>
          {cells(at + 1)}
        </tr>
      ))}
    </>
  );
}

export function PointsList({ indexes }: { indexes: number[] }) {
  const shown = useGrid();
  const { bench, instrument } = shown.session;
  const { unit } = instrument;
  const fields = bench.series_fields.filter(({ type }) => type === "pieces");
  const judged = indexes.some((index) => figuresOf(shown, index).limits?.length);
  const stage = shown.readings.series[indexes[0] ?? 0]?.stage;
  const title = [bench.listed, stage && stageName(stage)].filter(Boolean).join(" · ");
  return (
    <section className={classes.card} data-stale={shown.current ? undefined : ""}>
      <div className={classes.title}>
        <Title order={2} fz="md" flex={1}>
          {title}
        </Title>
        {fields.map((field) => (
          <Propose key={field.name} indexes={indexes} field={field} />
        ))}
      </div>
      <div className={classes.wide} tabIndex={shown.editing ? undefined : 0}>
        <table className={classes.table} aria-label={title}>
          <thead>
            <tr>
              <Heading name={t("nominal")} unit={unit} />
              {fields.map(({ name, label }) => (
                <th key={name} scope="col" className={classes.pieces}>
                  {label}
                </th>
              ))}
              {bench.columns.map((column) => (
                <Heading key={column.name} name={column.label} unit={column.unit} />
              ))}
              <Heading name={bench.gives_error ? t("error") : bench.row_value.label} unit={unit} />
              <Heading name="U" unit={unit} />
              {judged && <Heading name={grid("limit")} unit={unit} />}
              {shown.editing && (
                <th scope="col">
                  <VisuallyHidden>{t("actions")}</VisuallyHidden>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {indexes.map((index) => (
              <Line key={index} index={index} fields={fields} judged={judged} />
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
