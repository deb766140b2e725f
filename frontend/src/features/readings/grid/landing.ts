/** What importing a file would do to a draft, so that it can be said before it is done. */

import type { Schema } from "@/api";
import { catalogue, figure, formatDate } from "@/i18n";
import { readingModeName } from "@/vocabulary";
import { hasReadings, rowsOf, type Draft, type Reading, type Session } from "../draft/model";
import { defaultsOf, MOST_ROWS, readingAt, setField } from "./edits";
import { namesItsSeries, placeImport } from "./imported";
import { locate } from "./layout";
import { hasPoints, seriesName } from "./names";

const t = catalogue({
  tooLong: {
    en: "A series holds at most {most} weighings.",
    pt: "Uma série tem no máximo {most} pesagens.",
  },
  excluded: {
    en: "It would write over a weighing that was excluded. Include that one again first.",
    pt: "Escreveria sobre uma pesagem que foi excluída. Volte antes a incluí-la.",
  },
  noStages: {
    en: "The file has readings from before and after an adjustment, and this calibration has one set. Ignore the cells of the other.",
    pt: "O arquivo tem leituras de antes e de após o ajuste, e esta calibração tem um só conjunto. Ignore as células do outro.",
    ptPT: "O ficheiro tem leituras de antes e de após o ajuste, e esta calibração tem um só conjunto. Ignore as células do outro.",
  },
  outside: {
    en: "The point {volume} is outside this instrument's range.",
    pt: "O ponto {volume} está fora da faixa deste instrumento.",
    ptPT: "O ponto {volume} está fora da gama deste instrumento.",
  },
  inOrder: {
    en: "The file does not say which series each weighing is of, so they are filled in order. Check that order.",
    pt: "O arquivo não diz de que série é cada pesagem, e por isso elas são preenchidas pela ordem. Confira essa ordem.",
    ptPT: "O ficheiro não diz de que série é cada pesagem, e por isso são preenchidas pela ordem. Confirme essa ordem.",
  },
  noAir: {
    en: "The file has weighings in air, and this method takes none. Ignore those rows.",
    pt: "O arquivo tem pesagens no ar, que este método não usa. Ignore essas linhas.",
    ptPT: "O ficheiro tem pesagens no ar, que este método não usa. Ignore essas linhas.",
  },
  tared: {
    en: "The masses are net, so the reading mode becomes “{mode}”.",
    pt: "As massas são líquidas, e por isso o modo de leitura passa a “{mode}”.",
  },
  dated: {
    en: "The date of calibration becomes the file's, {date}.",
    pt: "A data da calibração passa a ser a do arquivo, {date}.",
    ptPT: "A data da calibração passa a ser a do ficheiro, {date}.",
  },
});

export type Parsed = Pick<
  Schema<"ParsedReadings">,
  "weighings" | "one_mass_column" | "calibrated_on" | "columns"
>;

export interface Landing {
  /** With room for the cells, and the file's date. */
  draft: Draft;
  cells: [string, Reading | null][];
  /** The names of the series that it fills. */
  series: string[];
  /** How many readings it would change or clear. */
  replaced: number;
  /** Says what else to know: that the date or the way of weighing changes, or a volume is odd. */
  changes: string;
  /** Why it cannot be done. */
  problem: string;
}

export const replacedBy = (draft: Draft, cells: Landing["cells"]) =>
  cells.filter(([field, reading]) => {
    const old = readingAt(draft, field);
    return old && old.value !== reading?.value;
  }).length;

/** Whether a file's nominal volumes say where its weighings go. A hydrometer's points are none. */
export const byVolume = (session: Session) => hasPoints(session) && !session.bench.hanging;

/** `cursor` is the series that supplies what the file does not say. */
export function landing(session: Session, before: Draft, parsed: Parsed, cursor: number): Landing {
  // A bench that waits for empty and loaded masses has no place for net ones.
  const tares =
    parsed.one_mass_column &&
    parsed.columns.some(({ field }) => field === "net_g") &&
    before.readings.mode === "empty-loaded" &&
    !before.readings.series.some(hasReadings);
  const ready = tares ? setField(before, "readings.mode", "tared") : before;
  const own = defaultsOf(session.bench.series_fields);
  const { draft, cells } = placeImport(ready, parsed, cursor, byVolume(session), own);
  const places = cells.flatMap(([field]) => locate(field) ?? []);
  const { readings } = draft;
  const stages = new Set(parsed.weighings.map(({ stage }) => stage));
  const problems = [
    places.some(({ row = 0 }) => row >= MOST_ROWS) && t("tooLong", { most: MOST_ROWS }),
    places.some(({ series, row = -1 }) => rowsOf(readings.series[series])[row]?.excluded_reason) &&
      t("excluded"),
    stages.size > 1 && !session.bench.stages && t("noStages"),
    parsed.weighings.some(({ medium }) => medium === "air") &&
      !session.bench.media &&
      !hasPoints(session) &&
      t("noAir"),
  ];
  const day = parsed.calibrated_on ?? draft.calibrated_on;
  const { range_min, range_max, unit } = session.instrument;
  const outside = parsed.weighings.find(
    ({ nominal }) => nominal && (+nominal > Number(range_max) || +nominal < Number(range_min)),
  );
  const filled = [...new Set(places.map(({ series }) => series))];
  const media = new Set(filled.map((index) => readings.series[index]?.medium));
  const changes = [
    !byVolume(session) &&
      !namesItsSeries(parsed.weighings) &&
      filled.length > media.size &&
      t("inOrder"),
    outside && t("outside", { volume: figure(outside.nominal, unit) }),
    day !== draft.calibrated_on && t("dated", { date: formatDate(day) }),
    tares && t("tared", { mode: readingModeName("tared") }),
  ];
  return {
    draft: { ...draft, calibrated_on: day },
    cells,
    series: filled.map((index) => seriesName({ session, readings }, index)),
    replaced: replacedBy(draft, cells),
    changes: changes.filter(Boolean).join(" "),
    problem: problems.find(Boolean) || "",
  };
}
