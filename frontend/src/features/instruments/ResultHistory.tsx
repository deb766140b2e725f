import { Select } from "@mantine/core";
import type { Schema } from "@/api";
import { common, figure, formatDate, limitText, signsOf } from "@/i18n";
import { DataTable, Empty, Section, useUrlState } from "@/kit";
import { PointChart, type PointChartProps } from "@/kit/charts";
import { VerdictBadge } from "@/results";
import { t as results } from "@/results/messages";
import { label, quantityName, stageName } from "@/vocabulary";
import { t } from "./messages";

type Series = Schema<"HistorySeries">;

const nameOfSeries = ({ nominal, from_mark, unit, quantity, channel, direction }: Series) =>
  (nominal ? figure(nominal, unit) : quantityName(quantity)) +
  (from_mark ? ` · ${t("fromMark", { mark: figure(from_mark) })}` : "") +
  (channel ? ` · ${t("channel", { channel })}` : "") +
  (direction ? ` · ${results(direction)}` : "");

const keyOf = ({ nominal, from_mark, unit, quantity, channel, direction }: Series) =>
  [quantity, nominal, from_mark, unit, channel, direction].filter(Boolean).join("-");

function Chart({ series, limit }: { series: Series; limit?: string | null }) {
  const { entries, unit, nominal } = series;
  const what = nominal ? t("deviation") : quantityName(series.quantity);
  const guides: PointChartProps["guides"] = nominal ? [{ y: 0, kind: "centre" }] : [];
  if (nominal && limit) {
    const side = entries.at(-1)?.side;
    const name = `${t("limit")}: ${side === "both" ? "±" : ""}${limitText(limit, side, unit)}`;
    guides.push(
      ...signsOf(side).map((sign) => ({
        y: sign * Number(limit),
        kind: "limit" as const,
        label: name,
      })),
    );
  }
  const stages = [...new Set(entries.map((entry) => entry.stage))];
  return (
    <PointChart
      label={t("chart", { what })}
      yLabel={`${what} (${unit})`}
      guides={guides}
      height={230}
      series={stages.map((stage) => ({
        name: stage ? stageName(stage) : what,
        points: entries
          .filter((entry) => entry.stage === stage)
          .map((entry) => ({
            x: entry.calibrated_on,
            y: Number(entry.deviation ?? entry.value),
            U: Number(entry.U),
            flagged: entry.verdict?.endsWith("fail"),
            label: `${entry.certificate.number} · ${formatDate(entry.calibrated_on)}\n${figure(entry.deviation ?? entry.value, unit)}; U = ${figure(entry.U, unit)}`,
          })),
      }))}
    />
  );
}

interface Props {
  all: Series[];
  /** The limit of error in force, where no certificate states one. */
  limit?: string | null;
  unit?: string | null;
  pathOf?: (certificate: { id: string }) => string;
}

/** One point's results over the years, as its valid certificates print them. */
export function ResultHistory({
  all,
  limit,
  unit,
  pathOf = ({ id }) => `/certificates/${id}`,
}: Props) {
  const [chosen, choose] = useUrlState("point");
  const largest = all.find(({ nominal }) => nominal === all.at(-1)?.nominal);
  const series = all.find((one) => keyOf(one) === chosen) ?? largest;
  if (!series)
    return (
      <Section>
        <Empty>{t("noResults")}</Empty>
      </Section>
    );
  const { entries } = series;
  const has = (name: keyof Series["entries"][number]) => entries.some((entry) => entry[name]);
  const column = (header: string, name: "value" | "deviation" | "U" | "s" | "limit") =>
    has(name) && {
      header: `${header} (${series.unit})`,
      cell: (entry: Series["entries"][number]) =>
        name === "limit" ? limitText(entry.limit, entry.side) : figure(entry[name]),
      figure: true,
    };
  const points = all.length > 1 && (
    <Select
      size="xs"
      aria-label={t("point")}
      data={all.map((one) => ({ value: keyOf(one), label: nameOfSeries(one) }))}
      value={keyOf(series)}
      onChange={choose}
    />
  );
  return (
    <>
      <Section title={nameOfSeries(series)} actions={points}>
        <Chart
          series={series}
          limit={entries.at(-1)?.limit ?? (unit === series.unit ? limit : null)}
        />
      </Section>
      <Section flush>
        <DataTable
          rows={entries.toReversed()}
          to={({ certificate }) => pathOf(certificate)}
          columns={[
            {
              header: common("certificate"),
              cell: (entry) => entry.certificate.number,
              nowrap: true,
            },
            {
              header: label("calibrated_on"),
              cell: ({ calibrated_on, stage }) =>
                formatDate(calibrated_on) + (stage ? ` · ${stageName(stage)}` : ""),
            },
            column(t("result"), "value"),
            column(t("deviation"), "deviation"),
            column("U", "U"),
            column("s", "s"),
            column(t("limit"), "limit"),
            has("verdict") && {
              header: t("conformity"),
              cell: ({ verdict }) => verdict && <VerdictBadge verdict={verdict} />,
            },
          ]}
        />
      </Section>
    </>
  );
}
