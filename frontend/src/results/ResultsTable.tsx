import { figure } from "@/i18n";
import { DataTable, type Column } from "@/kit";
import { t } from "./messages";
import { NuEff, pointName, VerdictBadge, type PointResult } from "./notation";

type Field = "deviation" | "deviation_pct" | "s" | "cv_pct" | "temperature_c" | "k" | "dof" | "U";

export function ResultsTable({ points }: { points: PointResult[] }) {
  const column = (header: Column<PointResult>["header"], field: Field, unit?: string) =>
    points.some((point) => point.reported[field]) && {
      header,
      figure: true,
      cell: (point: PointResult) => figure(point.reported[field], unit),
    };
  const judged = points.some((point) => point.conformity);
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
          cell: (point) => figure(point.conformity?.limit),
        },
        points.some((point) => point.conformity?.random_limit) && {
          header: t("randomLimit"),
          figure: true,
          wide: true,
          cell: (point) => figure(point.conformity?.random_limit),
        },
        judged && {
          header: t("conformity"),
          cell: ({ conformity }) => conformity && <VerdictBadge verdict={conformity.verdict} />,
        },
      ]}
    />
  );
}
