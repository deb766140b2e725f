import { Box } from "@mantine/core";
import type { Schema } from "@/api";
import { DataTable, Facts } from "@/kit";
import { t } from "./messages";
import { Figure } from "./notation";

export function AnovaTable({ anova, unit }: { anova: Schema<"Anova">; unit: string }) {
  const { reported } = anova;
  const tested = (side: string, value: string | null) =>
    side === "between" ? <Figure value={value} /> : "";
  return (
    <>
      <DataTable
        rows={["between", "within"] as const}
        columns={[
          { header: t("variation"), cell: (side) => t(side) },
          {
            header: t("squares"),
            figure: true,
            cell: (side) => <Figure value={reported[`ss_${side}`]} />,
          },
          { header: <i>ν</i>, figure: true, cell: (side) => anova[`dof_${side}`] },
          {
            header: t("meanSquare"),
            figure: true,
            cell: (side) => <Figure value={reported[`ms_${side}`]} />,
          },
          { header: <i>F</i>, figure: true, cell: (side) => tested(side, reported.f) },
          { header: <i>p</i>, figure: true, cell: (side) => tested(side, reported.p) },
          {
            header: t("component"),
            figure: true,
            cell: (side) => <Figure value={reported[`s_${side}`]} unit={unit} />,
          },
        ]}
      />
      <Box px="sm" pb="sm">
        <Facts
          columns={3}
          items={[
            [t("data"), t("counts", { n: anova.n, groups: anova.groups })],
            [t("single"), <Figure key="s" value={reported.s_single} unit={unit} />],
            [
              t("ofMean"),
              <span key="u">
                <Figure value={reported.u} unit={unit} />; <i>ν</i> = {anova.dof}
              </span>,
            ],
          ]}
        />
      </Box>
    </>
  );
}
