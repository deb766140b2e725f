// The figures of a certificate, stored or just read.
import type { Schema } from "@/api";
import { figure } from "@/i18n";
import { DataTable } from "@/kit";
import { label, pointsAreName } from "@/vocabulary";
import { CERTIFIED_UNITS } from "./kinds";
import { t } from "./messages";
import { trueValue } from "./points";

type Certified = Schema<"CertifiedValue-Output">;
type CertifiedName = keyof typeof CERTIFIED_UNITS;

const COVERAGE = [
  { header: "k", cell: (row: Certified) => figure(row.k), figure: true },
  { header: "ν", cell: (row: Certified) => figure(row.dof), figure: true },
];

export function PointsTable(props: {
  points: Schema<"CertificatePoint-Output">[];
  are: "error" | "correction";
  unit: string;
}) {
  const { points, are, unit } = props;
  return (
    <DataTable
      rows={points}
      columns={[
        { header: `${label("at")} (${unit})`, cell: (row) => figure(row.at), figure: true },
        {
          header: `${pointsAreName(are)} (${unit})`,
          cell: (row) => <b>{figure(row.value)}</b>,
          figure: true,
        },
        { header: `U (${unit})`, cell: (row) => figure(row.U), figure: true },
        ...COVERAGE,
        {
          header: `${t("trueValue")} (${unit})`,
          cell: (row) => figure(trueValue(row.at, row.value, are)),
          figure: true,
        },
      ]}
    />
  );
}

export function CertifiedTable({
  values,
}: {
  values: { [N in CertifiedName]?: Certified | null };
}) {
  const names = Object.keys(CERTIFIED_UNITS) as CertifiedName[];
  return (
    <DataTable
      rows={names.flatMap((name) => (values[name] ? [{ name, ...values[name] }] : []))}
      columns={[
        { header: t("quantity"), cell: (row) => label(row.name) },
        {
          header: label("value"),
          cell: (row) => <b>{figure(row.value, CERTIFIED_UNITS[row.name])}</b>,
          figure: true,
        },
        { header: "U", cell: (row) => figure(row.U, CERTIFIED_UNITS[row.name]), figure: true },
        ...COVERAGE,
      ]}
    />
  );
}
