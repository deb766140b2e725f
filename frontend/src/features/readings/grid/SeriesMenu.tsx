import { ActionIcon, Menu } from "@mantine/core";
import { Ellipsis } from "lucide-react";
import { useGet } from "@/api";
import { common, parseDecimal, shiftDecimal } from "@/i18n";
import { confirmAction, DecimalField, Form, openDialog, useApiForm } from "@/kit";
import { hasReadings, reading, rowsKey, rowsOf, type Series } from "../draft/model";
import { useGrid, type Editing, type Grid } from "./context";
import { addBothWays, addPoint, defaultsOf, removeSeries, withRows, withSeries } from "./edits";
import { positive, zeroOrMore } from "./limits";
import { t } from "./messages";
import { hasPoints, isPoint, seriesName, shownValue, tableOf } from "./names";
import { channelsOf, sharersOf } from "./sharing";

interface PointFormProps {
  grid: Grid;
  /** The series to edit, or the stage of a new point. */
  target: { index: number } | { stage: Series["stage"] };
  close: () => void;
}

const anyNumber = (text: string) => (!text || parseDecimal(text) ? null : common("notANumber"));

function PointForm({ grid, target, close }: PointFormProps) {
  const { session, layout, editing } = grid;
  const series = "index" in target ? grid.readings.series[target.index] : undefined;
  const weighed = !!grid.readings.mode && !session.bench.hanging;
  const kinds = useGet("/instrument-kinds").data?.items;
  const graduated = kinds?.find(({ kind }) => kind === session.instrument.kind)?.graduated;
  const shown = (grams?: string | null) => (grams ? shownValue("_g", grams, layout.unit) : "");
  const grams = (text: string | null) => text && shiftDecimal(text, layout.unit === "mg" ? -3 : 0);
  const form = useApiForm({
    initial: {
      nominal: series?.nominal ?? "",
      from_mark: series?.from_mark ?? "",
      loss: shown(series?.evaporation_loss_g?.value),
      width: shown(series?.evaporation_half_width_g),
    },
    validate: {
      nominal: session.bench.signed ? anyNumber : positive,
      from_mark: zeroOrMore,
      loss: zeroOrMore,
      width: zeroOrMore,
    },
    submit: async (values) => {
      const nominal = shiftDecimal(values.nominal, 0);
      const from_mark = Number(values.from_mark) ? shiftDecimal(values.from_mark, 0) : null;
      const change = (all: Series[]) => {
        if ("stage" in target && session.bench.directions) {
          const own = defaultsOf(session.bench.series_fields);
          return addBothWays(all, { nominal, stage: target.stage, own });
        }
        if ("stage" in target)
          return addPoint(
            rowsKey(grid.readings),
            all,
            nominal,
            target.stage,
            session.instrument.channels,
            from_mark,
            defaultsOf(session.bench.series_fields),
          );
        const own = weighed && {
          evaporation_loss_g: reading(grams(values.loss)),
          evaporation_half_width_g: grams(values.width),
        };
        const point = channelsOf(all, target.index);
        const sharers = sharersOf(all, target.index, "evaporation");
        return all.map((one, at) =>
          point.includes(at)
            ? { ...one, nominal, from_mark, ...(sharers.includes(at) && own) }
            : one,
        );
      };
      editing?.edit((draft) => withSeries(draft, change));
    },
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close} submitLabel={common(series ? "save" : "add")}>
      <DecimalField
        name="nominal"
        label={t(weighed ? "nominal" : "nominalValue")}
        unit={session.instrument.unit ?? ""}
        required
        data-autofocus
      />
      {weighed && (graduated || series?.from_mark) && (
        <DecimalField
          name="from_mark"
          label={t("fromMark")}
          description={t("fromMarkHelp")}
          unit={session.instrument.unit ?? ""}
        />
      )}
      {series && weighed && (
        <>
          <DecimalField
            name="loss"
            label={t("evaporation")}
            description={t("evaporationHelp")}
            unit={layout.unit}
          />
          <DecimalField
            name="width"
            label={t("evaporationWidth")}
            description={t("evaporationWidthHelp")}
            unit={layout.unit}
          />
        </>
      )}
    </Form>
  );
}

export function openPoint(grid: Grid, target: PointFormProps["target"]): void {
  const title = t("index" in target ? "editPoint" : "addPoint");
  openDialog(title, (close) => <PointForm grid={grid} target={target} close={close} />, "sm");
}

export function SeriesMenu({ index, editing }: { index: number; editing: Editing }) {
  const grid = useGrid();
  const { series } = grid.readings;
  const rows = rowsOf(series[index]).length;
  const table = tableOf(grid.session, series[index]);
  // Every point rests on the one weighing in air, and no button would bring it back.
  const inAir = series.filter((one) => one.medium === "air");
  const needed = hasPoints(grid.session) && inAir.length === 1 && inAir[0] === series[index];
  const remove = (indexes: number[], title: string) => {
    const action = () =>
      editing.edit((draft) => withSeries(draft, (all) => removeSeries(all, indexes)));
    if (!indexes.some((at) => hasReadings(series[at]!))) return action();
    confirmAction({
      title,
      message: t("removeHelp"),
      confirm: common("remove"),
      danger: true,
      action,
    });
  };
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          aria-label={t("seriesMenu", { name: seriesName(grid, index) })}
        >
          <Ellipsis size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {!(table ? table.row_names.length : grid.session.bench.listed) && (
          <Menu.Item onClick={() => editing.edit((draft) => withRows(draft, index, rows + 1))}>
            {t("addRow")}
          </Menu.Item>
        )}
        {(table ? table.nominal : isPoint(grid.session, series[index])) && (
          <Menu.Item onClick={() => openPoint(grid, { index })}>{t("editPoint")}</Menu.Item>
        )}
        {!needed && (
          <Menu.Item color="red" onClick={() => remove([index], t("removeSeries"))}>
            {t("removeSeries")}
          </Menu.Item>
        )}
        {series[index]?.channel && (
          <Menu.Item
            color="red"
            onClick={() => remove(channelsOf(series, index), t("removePoint"))}
          >
            {t("removePoint")}
          </Menu.Item>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
