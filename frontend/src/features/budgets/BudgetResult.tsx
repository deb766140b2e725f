import { Button, Group, NativeSelect, SimpleGrid, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, call, type Schema } from "@/api";
import { degrees, figure } from "@/i18n";
import { DataTable, Loaded, Section, useUrlState } from "@/kit";
import { PointChart } from "@/kit/charts";
import {
  AnovaTable,
  BudgetTable,
  Figure,
  Findings,
  NuEff,
  pointName,
  ResultsTable,
  StatedDof,
  type PointResult,
} from "@/results";
import { MonteCarloView } from "@/results/MonteCarloView";
import { t } from "./messages";

type Result = Schema<"Result">;

export function nameOfPoint(point: PointResult, { sweep, method }: Result): string {
  if (sweep) return `${sweep.name} = ${figure(point.reported.at, sweep.unit)}`;
  return method === "budget" ? t("result") : pointName(point);
}

/** The result in one line. A table of corrections has no value of its own, only a U. */
export function Headline({ result }: { result: Result }) {
  const { sweep, results } = result;
  const [point] = results;
  if (!point) return null;
  const { reported, unit } = point;
  if (sweep) {
    const falling = sweep.slope.startsWith("-");
    return (
      <Text fw={600} size="lg">
        <i>U</i> ≤ <Figure value={sweep.intercept} unit={unit} /> {falling ? "−" : "+"}{" "}
        <Figure value={sweep.slope.replace(/^-/, "")} />·<i>{sweep.name}</i>
      </Text>
    );
  }
  return (
    <Text>
      <Text span fw={600} size="lg" mr="xs">
        {point.value === 0 ? (
          <>
            <i>U</i> = {figure(reported.U, unit)}
          </>
        ) : (
          `(${figure(reported.value)} ± ${figure(reported.U)}) ${unit}`
        )}
      </Text>{" "}
      <span className="nowrap">
        <i>k</i> = {figure(reported.k)}; <StatedDof dof={reported.dof} />
      </span>
    </Text>
  );
}

function Sweep({ result, sweep }: { result: Result; sweep: Schema<"Sweep"> }) {
  const unit = result.results[0]?.unit;
  const within = (symbol: string, of?: string) => (of ? `${symbol} (${of})` : symbol);
  const column = (header: React.ReactNode, name: "at" | "value" | "U" | "k" | "dof") => ({
    header,
    figure: true,
    cell: (point: PointResult) => (name === "dof" ? degrees : figure)(point.reported[name]),
  });
  const points = result.results.map((point) => ({
    x: point.at ?? 0,
    y: point.U,
    label: `${nameOfPoint(point, result)}\nU = ${figure(point.reported.U, unit)}`,
  }));
  return (
    <SimpleGrid cols={{ base: 1, sm: 2 }}>
      <DataTable
        rows={result.results}
        columns={[
          column(within(sweep.name, sweep.unit), "at"),
          result.results.some((point) => point.value) && column(t("result"), "value"),
          column(within("U", unit), "U"),
          column(<i>k</i>, "k"),
          column(<NuEff />, "dof"),
        ]}
      />
      <PointChart
        label={t("sweepChart", { name: sweep.name })}
        series={[{ name: "U", points, joined: true }]}
        xLabel={within(sweep.name, sweep.unit)}
        yLabel={within("U", unit)}
        height={190}
      />
    </SimpleGrid>
  );
}

interface Props {
  result: Result;
  /** What a Monte Carlo run is made of, when the result has none. */
  worksheet: Record<string, unknown>;
}

function Simulation({ result, worksheet, index }: Props & { index: number }) {
  const body = JSON.stringify({ ...worksheet, monte_carlo: worksheet.monte_carlo ?? {} });
  const [asked, ask] = useState("");
  const simulated = useQuery({
    queryKey: ["monte-carlo", body],
    queryFn: () => call(api.POST("/calculations", { body: JSON.parse(body) })),
    enabled: asked === body,
    staleTime: "static",
  });
  const view = ({ results }: Result) => {
    const point = results[index];
    return point?.monte_carlo && <MonteCarloView run={point.monte_carlo} unit={point.unit} />;
  };
  return (
    <Section title={t("monteCarlo")}>
      {view(result) ??
        (asked === body ? (
          <Loaded query={simulated}>{view}</Loaded>
        ) : (
          <Group justify="space-between">
            <Text size="sm" c="dimmed">
              {t("monteCarloHelp")}
            </Text>
            <Button variant="default" onClick={() => ask(body)}>
              {t("run")}
            </Button>
          </Group>
        ))}
    </Section>
  );
}

/** Any worksheet's result: its figures, its budget at a chosen point, and Monte Carlo. */
export function BudgetResult({ result, worksheet }: Props) {
  const [chosen, choose] = useUrlState("point");
  const { results: points, sweep, findings } = result;
  // The terms in L show at the far end of a sweep.
  const usual = sweep ? points.length - 1 : 0;
  const index = chosen && points[Number(chosen)] ? Number(chosen) : usual;
  const point = points[index];
  if (!point) return null;
  const analysed =
    result.method === "budget" ? point.budget : [{ ...point, label: pointName(point) }];
  return (
    <>
      <Section title={t("result")}>
        {result.method === "budget" ? (
          <Headline result={result} />
        ) : (
          <ResultsTable points={points} />
        )}
        {sweep && <Sweep result={result} sweep={sweep} />}
        {findings.length > 0 && <Findings findings={findings} />}
      </Section>
      <Section
        flush
        title={t("budget")}
        actions={
          points.length > 1 && (
            <NativeSelect
              size="xs"
              aria-label={t("point")}
              value={index}
              onChange={({ target }) => choose(target.value)}
              data={points.map((one, at) => ({ value: `${at}`, label: nameOfPoint(one, result) }))}
            />
          )
        }
      >
        <BudgetTable point={point} />
      </Section>
      {analysed.map(
        ({ label, unit, anova }, at) =>
          anova && (
            <Section key={at} flush title={t("anova", { name: label })}>
              <AnovaTable anova={anova} unit={unit} />
            </Section>
          ),
      )}
      <Simulation result={result} worksheet={worksheet} index={index} />
    </>
  );
}
