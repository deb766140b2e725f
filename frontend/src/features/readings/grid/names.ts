/** What the cells and series of a draft are called. */

import { figure, shiftDecimal } from "@/i18n";
import { stageName } from "@/vocabulary";
import {
  SHARED_CELLS,
  type AirCell,
  type Readings,
  type Series,
  type Session,
} from "../draft/model";
import { airRows, isMass, isOwnColumn, isRunning, locate, type Habits } from "./layout";
import { t } from "./messages";
import { t as own } from "./ownMessages";
import { sharesEvaporation } from "./sharing";

export interface Sheet {
  session: Session;
  readings: Readings;
}

export const AIR_UNITS = { temperature_c: "°C", pressure_hpa: "hPa", humidity_pct: "%" };

/** Whether each series is a point of the item's range, with a nominal value and its own result. */
export const hasPoints = (session: Session) => session.bench.series === "points";

/** The side table that a series is of. A main series has none. */
export const tableOf = ({ bench }: Session, series: Series | undefined) =>
  bench.tables.find(({ name }) => name === series?.table);

/** What the method asks of a series, besides its rows. */
export const fieldsOf = (session: Session, series: Series | undefined) =>
  tableOf(session, series)?.fields ?? (series?.medium === "air" ? [] : session.bench.series_fields);

/** Whether a series has a nominal value and a result of its own. */
export const isPoint = (session: Session, series: Series | undefined) =>
  hasPoints(session) && !series?.table && series?.medium !== "air";

/** The description of one of the method's own fields, by its path. */
export function askedAt({ bench }: Session, field: string) {
  const name = /^readings(?:\.series\.\d+)?\.own\.(\w+)/.exec(field)?.[1];
  const all = [
    ...bench.fields,
    ...bench.series_fields,
    ...bench.tables.flatMap((one) => one.fields),
  ];
  return all.find((one) => one.name === name);
}

const ownColumn = ({ bench }: Session, name: string | undefined) =>
  [bench, ...bench.tables].flatMap(({ columns }) => columns).find((one) => one.name === name);

/** Masses are stored in grams. */
export const shownValue = (field: string, value: string, unit: Habits["unit"]) =>
  isMass(field) && unit === "mg" ? shiftDecimal(value, 3) : value;

export function unitOf(session: Session, field: string, mass: Habits["unit"]): string {
  if (isOwnColumn(field)) return ownColumn(session, locate(field)?.cell)?.unit ?? "";
  if (field.includes(".shared_water.")) return "°C";
  return isMass(field) ? mass : (AIR_UNITS[field.split(".").at(-1) as AirCell] ?? "");
}

export function columnName({ session, readings }: Sheet, cell: string): string | undefined {
  if (!readings.mode) return ownColumn(session, cell)?.label ?? cell;
  if (cell === "temperature_c") return t(session.bench.liquid ?? cell);
  if (cell === "reference_weights_g") return t(cell);
  if (cell !== "empty_g" && cell !== "loaded_g") return undefined;
  const loaded = cell === "loaded_g";
  if (readings.mode === "tared" && loaded) return t("mass");
  if (!loaded && session.weighing === "substitution") return t("withWeights");
  if (session.bench.hanging)
    return t(!loaded ? "unloaded" : hasPoints(session) ? "hanging" : "withSinker");
  if (isRunning(readings.mode))
    return t(loaded === (readings.mode === "cumulative") ? "after" : "before");
  return t(cell);
}

/** With `whole`, the name includes the volume and stage that the page's tab already shows. */
export function seriesName({ session, readings }: Sheet, index: number, whole = true): string {
  const { nominal, from_mark, channel, stage, medium, direction } = readings.series[index] ?? {};
  const table = tableOf(session, readings.series[index]);
  if (table) return table.label + (nominal ? ` · ${figure(nominal, session.instrument.unit)}` : "");
  if (!hasPoints(session) || medium === "air") {
    const n = readings.series
      .slice(0, index + 1)
      .filter((one) => !one.table && (one.medium ?? null) === (medium ?? null)).length;
    return medium === "air"
      ? t("inAir") + (n > 1 ? ` (${n})` : "")
      : t(medium ? "inWater" : "run", { n });
  }
  const parts = [
    (whole || !channel) && figure(nominal, session.instrument.unit),
    from_mark && t("fromMarkShort", { mark: figure(from_mark) }),
    channel && t("channel", { n: channel }),
    direction && own(direction),
    // With one stage there is no tab to name it.
    (whole || (!channel && readings.series.every((one) => one.stage === stage))) &&
      stage &&
      stageName(stage),
  ];
  return parts.filter(Boolean).join(" · ");
}

export function pageName({ session, readings }: Sheet, index: number): string {
  const { nominal, channel, stage } = readings.series[index] ?? {};
  if (readings.series[index]?.table && readings.series.some((one) => one.stage)) {
    return [...new Set(readings.series.flatMap((one) => tableOf(session, one)?.label ?? []))].join(
      ", ",
    );
  }
  const parts = [channel && figure(nominal, session.instrument.unit), stage && stageName(stage)];
  return parts.filter(Boolean).join(" · ") || seriesName({ session, readings }, index);
}

export const rowName = (session: Session, row: number) =>
  t(session.bench.rows === "rows" ? "row" : session.bench.hanging ? "cycle" : "weighing", {
    n: row + 1,
  });

export function airName(readings: Readings, row: number): string {
  const medium = readings.air[row]?.medium;
  const rows = airRows(readings, medium);
  const n = rows.indexOf(row) + 1;
  const moment = n === 1 ? t("start") : n === rows.length ? t("end") : t("airReading", { n });
  return medium ? `${t(`during-${medium}`)}, ${moment.toLowerCase()}` : moment;
}

/** A place in the readings, in words; undefined for any other field. */
export function placeName(sheet: Sheet, field: string): string | undefined {
  const air = /^readings\.air(?:\.(\d+)(?:\.(\w+))?)?/.exec(field);
  const place = locate(field);
  const moment = SHARED_CELLS.find((cell) => field.endsWith(`.shared_water.${cell}`));
  const loss =
    field.includes("evaporation") &&
    place &&
    sharesEvaporation(sheet.readings.series, place.series);
  if (place && (moment || loss))
    return `${pageName(sheet, place.series)}, ${t(moment ?? "evaporation")}`;
  const parts = air
    ? [t("ambient"), air[1] && airName(sheet.readings, +air[1]), air[2] && t(air[2] as AirCell)]
    : place && [
        seriesName(sheet, place.series),
        place.row !== undefined &&
          (tableOf(sheet.session, sheet.readings.series[place.series])?.row_names[place.row] ??
            rowName(sheet.session, place.row)),
        askedAt(sheet.session, field)?.label,
        place.cell && columnName(sheet, place.cell),
        place.row === undefined && field.includes("evaporation") && t("evaporation"),
      ];
  return parts?.filter(Boolean).join(", ");
}
