import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Schema } from "@/api";
import { degrees, figure, limitText, MISSING } from "@/i18n";
import { DataTable, type Column } from "@/kit";
import { t } from "./messages";
import { NuEff, pointName, statementsOf, VerdictBadge, type PointResult } from "./notation";

type Field = "deviation" | "deviation_pct" | "s" | "cv_pct" | "temperature_c" | "k" | "dof" | "U";

/** A line for each statement of conformity on a point. */
const each = (show: (statement: Schema<"Conformity">) => ReactNode) => (point: PointResult) =>
  point.conformity
    ? statementsOf(point).map((statement, at) => (
        <div key={at} className="nowrap" style={{ lineHeight: "22px" }}>
          {show(statement)}
        </div>
      ))
    : MISSING;

export function ResultsTable({ points }: { points: PointResult[] }) {
  const column = (header: Column<PointResult>["header"], field: Field, unit?: string) =>
    points.some((point) => point.reported[field]) && {
      header,
      figure: true,
      cell: (point: PointResult) =>
        field === "dof" ? degrees(point.reported.dof) : figure(point.reported[field], unit),
    };
  const judged = points.some((point) => point.conformity);
  const several = new Set(points.flatMap(statementsOf).map((one) => one.source)).size > 1;
  const nominal = points.some((point) => point.reported.nominal);
  return (
    <DataTable
      rows={points}
      columns={[
        { header: t("point"), cell: pointName, nowrap: true },
        {
          header: t("result"),
          figure: true,
          cell: (point) => <b>{figure(point.reported.value, point.unit)}</b>,
        },

        column(t("deviation"), "deviation"),
        { header: <i>U</i>, figure: true, cell: (point) => <b>{figure(point.reported.U)}</b> },
        column(<i>k</i>, "k"),
        column(<NuEff />, "dof"),
        !nominal && column(t("at"), "temperature_c", "°C"),
        column(<i>s</i>, "s"),
        column("CV", "cv_pct", "%"),
        points.some((point) => point.n) && {
          header: <i>n</i>,
          figure: true,
          wide: true,
          cell: (point) => point.n,
        },
        judged && {
          header: t("limit"),
          figure: true,
          cell: each(({ limit, side }) => limitText(limit, side)),
        },
        points.flatMap(statementsOf).some((one) => one.random_limit) && {
          header: t("randomLimit"),
          figure: true,
          wide: true,
          cell: each(({ random_limit }) => figure(random_limit)),
        },
        judged && {
          header: t("conformity"),
          cell: each(({ verdict, source }) => (
            <>
              <VerdictBadge verdict={verdict} />{" "}
              {several && (
                <Text span size="xs" c="dimmed">
                  {source ?? t("ownLimits")}
                </Text>
              )}
            </>
          )),
        },
      ]}
    />
  );
}
