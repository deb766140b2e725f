import { Text } from "@mantine/core";
import { useGet, type Schema } from "@/api";
import { figure, formatDate } from "@/i18n";
import { Empty, Loaded, Detail } from "@/kit";
import { PointChart, type PointChartProps } from "@/kit/charts";
import { field } from "@/vocabulary";
import { t } from "./messages";
import type { Plan } from "./PlanForm";

type Chart = Schema<"ControlChart">;
type Point = Chart["points"][number];

const signalsOf = (point: Point) => point.signals.map((signal) => t(signal)).join(", ");

function guidesOf(chart: Chart, of: Chart["plotted"]) {
  const guides: NonNullable<PointChartProps["guides"]> = [];
  const limit = Number(of === "s" ? chart.repeatability_limit : chart.limit);
  for (const y of !limit ? [] : of === "s" ? [limit] : [limit, -limit]) {
    guides.push({ y, kind: "limit", label: t("planLimit") });
  }
  const { control } = chart;
  if (!control || of !== chart.plotted) return guides;
  guides.push({ y: Number(control.centre), kind: "centre", label: t("centre") });
  const { lower_action, lower_warning, upper_warning, upper_action } = control;
  for (const y of [lower_action, lower_warning, upper_warning, upper_action].map(Number)) {
    if (of !== "s" || y > 0) guides.push({ y, kind: "warning", label: t("controlLimits") });
  }
  return guides;
}

function Plot({ chart, of, name }: { chart: Chart; of: Chart["plotted"]; name: string }) {
  const main = of === chart.plotted;
  const points = chart.points
    .filter((point) => point[of] !== null)
    .map((point) => ({
      x: point.checked_on,
      y: Number(point[of]),
      U: point.tanaka && of === "deviation" ? point.tanaka.U : null,
      flagged: point.failures.some((failure) => (failure === "repeatability") === (of === "s")),
      label: [formatDate(point.checked_on), figure(point[of], chart.unit), main && signalsOf(point)]
        .filter(Boolean)
        .join("\n"),
    }));
  if (!points.length) return null;
  return (
    <PointChart
      label={`${t("chartOf", { name })}. ${field(of)}`}
      yLabel={`${field(of)} (${chart.unit})`}
      height={main ? 240 : 150}
      series={[{ name, points, joined: true }]}
      guides={guidesOf(chart, of)}
    />
  );
}

export default function ControlChart(props: { plan: Plan; from?: string; to?: string }) {
  const { plan, from, to } = props;
  const query = useGet(
    "/check-plans/{id}/chart",
    {
      path: { id: plan.id },
      query: { checked_from: from || undefined, checked_to: to || undefined },
    },
    { keepPrevious: true },
  );
  return (
    <Loaded query={query}>
      {(chart) => {
        if (!chart.points.length) return <Empty>{t(from || to ? "noPoints" : "noChecks")}</Empty>;
        const signalled = chart.points.filter((point) => point.signals.length).slice(-3);
        return (
          <>
            <Plot chart={chart} of={chart.plotted} name={plan.name} />
            {!chart.control && <Detail>{t("fewPoints")}</Detail>}
            {signalled.length > 0 && (
              <Text size="sm">
                <b>{t("signals")}:</b>{" "}
                {signalled
                  .map((point) => `${formatDate(point.checked_on)}, ${signalsOf(point)}`)
                  .join("; ")}
                .
              </Text>
            )}
            {chart.plotted !== "s" && chart.repeatability_limit && (
              <Plot chart={chart} of="s" name={plan.name} />
            )}
          </>
        );
      }}
    </Loaded>
  );
}
