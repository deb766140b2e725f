import { Group, Text } from "@mantine/core";
import {
  CartesianGrid,
  ErrorBar,
  ReferenceLine,
  Scatter,
  ScatterChart,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { approximate, formatDate } from "@/i18n";
import { dayTicks, niceTicks } from "./ticks";

/** A colour's fill is too dark for a thin line on a dark card. */
const ink = (name: string) => `var(--mantine-color-${name}-ink)`;

export const INK = {
  main: ink("petrol"),
  soft: "var(--accent-soft)",
  grid: "var(--rule-faint)",
  text: "var(--mantine-color-dimmed)",
};
// prettier-ignore
const SERIES = [INK.main, ink("orange"), "var(--violet)", ink("green"), ink("blue"), ink("yellow"), "var(--magenta)"];
export const GUIDES = {
  limit: { stroke: ink("red"), strokeDasharray: "6 3" },
  warning: { stroke: ink("yellow"), strokeDasharray: "2 3" },
  centre: { stroke: INK.text, strokeDasharray: undefined },
};
export const AXIS = {
  tick: { fontSize: 11, fill: INK.text },
  stroke: "var(--mantine-color-default-border)",
};

export interface ChartPoint {
  /** A number, or a date or instant in ISO form. */
  x: number | string;
  y: number;
  /** Half the length of the error bar. */
  U?: number | null;
  /** The tooltip, made of the server's reported strings. */
  label: string;
  /** Drawn in red. */
  flagged?: boolean;
}

export interface PointChartProps {
  /** Says what the chart shows, to those who cannot see it. */
  label: string;
  series: { name: string; points: ChartPoint[]; joined?: boolean }[];
  /** Horizontal lines; with `from` and `to`, only over that stretch of x. */
  guides?: { y: number; kind: keyof typeof GUIDES; label?: string; from?: number; to?: number }[];
  /** Names for x = 0, 1, 2…, for a chart over categories. */
  categories?: string[];
  xLabel?: string;
  yLabel?: string;
  height?: number;
}

export interface LegendEntry {
  name: string;
  stroke: string;
  strokeDasharray?: string;
  dot?: boolean;
}

export function Legend({ entries }: { entries: LegendEntry[] }) {
  return (
    <Group gap="md" justify="center" style={{ rowGap: 0 }}>
      {entries.map(({ name, dot, ...line }) => (
        <Text key={name} size="xs" c="dimmed">
          <svg width={22} height={9} aria-hidden>
            {dot ? (
              <circle cx={13} cy={4.5} r={4} fill={line.stroke} />
            ) : (
              <path d="M0 5h17" strokeWidth={1.5} {...line} />
            )}
          </svg>
          {name}
        </Text>
      ))}
    </Group>
  );
}

const colour = (index: number) => SERIES[index % SERIES.length] ?? INK.main;

function Dot({
  cx,
  cy,
  fill,
  payload,
}: {
  cx?: number;
  cy?: number;
  fill?: string;
  payload?: ChartPoint;
}) {
  const flagged = payload?.flagged;
  return (
    <circle cx={cx} cy={cy} r={flagged ? 5 : 3.5} fill={flagged ? GUIDES.limit.stroke : fill} />
  );
}

/** Points with error bars against limits: histories, control charts and deviations. */
export function PointChart(props: PointChartProps) {
  const { label, series, guides = [], categories, xLabel, yLabel, height = 260 } = props;
  const points = series.flatMap((one) => one.points);
  const dated = points.some((point) => typeof point.x === "string");
  const xOf = ({ x }: ChartPoint) =>
    typeof x === "number" ? x : Date.parse(x.length === 10 ? `${x}T12:00Z` : x);
  const xs = points.map(xOf);
  const ys = niceTicks([
    ...points.flatMap(({ y, U }) => [y - (U ?? 0), y + (U ?? 0)]),
    ...guides.map((guide) => guide.y),
  ]);
  const margin = Math.max((Math.max(...xs) - Math.min(...xs)) / 25, 86_400_000);
  const ticks = categories?.map((_, index) => index) ?? (dated ? dayTicks(xs) : niceTicks(xs));
  const domain = categories
    ? [-0.5, categories.length - 0.5]
    : dated
      ? [Math.min(...xs) - margin, Math.max(...xs) + margin]
      : [ticks[0] ?? 0, ticks.at(-1) ?? 1];
  const xText = (x: number) =>
    categories?.[x] ?? (dated ? formatDate(new Date(x).toISOString()) : approximate(x, 9));
  const named = new Map(guides.filter((guide) => guide.label).map((one) => [one.label, one.kind]));
  return (
    <div>
      <Text size="xs" c="dimmed">
        {yLabel}
      </Text>
      <div role="img" aria-label={label}>
        <ScatterChart
          responsive
          accessibilityLayer={false}
          style={{ width: "100%", height }}
          margin={{ top: 10, right: 28, bottom: 0, left: 0 }}
        >
          <CartesianGrid stroke={INK.grid} vertical={false} />
          <XAxis
            {...AXIS}
            type="number"
            dataKey="x"
            domain={domain}
            ticks={ticks}
            minTickGap={dated ? 24 : 5}
            tickFormatter={xText}
          />
          <YAxis
            {...AXIS}
            type="number"
            dataKey="y"
            width="auto"
            domain={[ys[0] ?? 0, ys.at(-1) ?? 1]}
            ticks={ys}
            tickFormatter={(y: number) => approximate(y, 9)}
          />
          {guides.map(({ y, kind, from, to }, index) => (
            <ReferenceLine
              key={index}
              {...GUIDES[kind]}
              {...(from == null
                ? { y }
                : {
                    segment: [
                      { x: from, y },
                      { x: to, y },
                    ],
                  })}
            />
          ))}
          <Tooltip
            cursor={false}
            isAnimationActive={false}
            content={({ payload }) => (
              <Text
                size="xs"
                bg="var(--mantine-color-text)"
                c="var(--mantine-color-body)"
                px={8}
                py={4}
                bdrs="sm"
                style={{ whiteSpace: "pre-line" }}
              >
                {payload?.[0]?.payload.label}
              </Text>
            )}
          />
          {series.map((one, index) => (
            <Scatter
              key={one.name}
              data={one.points.map((point) => ({ ...point, x: xOf(point) }))}
              fill={colour(index)}
              line={one.joined}
              shape={<Dot />}
              isAnimationActive={false}
            >
              <ErrorBar
                dataKey="U"
                direction="y"
                stroke={colour(index)}
                isAnimationActive={false}
              />
            </Scatter>
          ))}
        </ScatterChart>
      </div>
      <Text size="xs" c="dimmed" ta="center">
        {xLabel}
      </Text>
      <Legend
        entries={[
          ...(series.length > 1 ? series : []).map(({ name }, index) => ({
            name,
            stroke: colour(index),
            dot: true,
          })),
          ...[...named].map(([name = "", kind]) => ({ name, ...GUIDES[kind] })),
        ]}
      />
    </div>
  );
}
