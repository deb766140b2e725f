import { Alert, Button, Stack } from "@mantine/core";
import { TriangleAlert } from "lucide-react";
import { api, asSeen, call, can, useGet, type Schema } from "@/api";
import { common, figure, formatDate } from "@/i18n";
import { confirmAction, DataTable, ErrorAlert, Section, To } from "@/kit";
import { standardRoleName, field, label } from "@/vocabulary";
import { nameOfPoint } from "./BudgetResult";
import type { Sheet } from "./draft";
import { t, termName } from "./messages";

type Budget = Schema<"BudgetOut">;
type Content = Pick<Budget, "links" | "worksheet">;

/** What a link feeds: an input of a general budget, or a standard's place in a calibration. */
export function placeOf(link: Schema<"LinkOut">, { worksheet }: Content): string {
  const { path, input, term, at, standard } = link;
  if (!path) {
    const given = (worksheet as Sheet).inputs.find(({ name }) => name === input);
    const point = at ? ` (${label("at").toLowerCase()} ${figure(at)})` : "";
    return `${given?.label ?? input}: ${termName(term).toLowerCase()}${point}`;
  }
  const thermometer = /(^|\.)(air|ambient)\.\w+$/.test(path) ? "air" : "liquid";
  // A set's path is the name of its role.
  const own = standardRoleName.has(path) ? path : standard.kind;
  const role = standard.kind === "thermometer" ? `${thermometer}_thermometer` : own;
  const medium = path.startsWith("in_air") ? "inAir" : path.startsWith("in_water") && "inWater";
  return [standardRoleName.has(role) && standardRoleName(role), medium && t(medium)]
    .filter(Boolean)
    .join(", ");
}

export function Links({ content, current }: { content: Content; current?: boolean }) {
  if (!content.links.length) return null;
  return (
    <Section flush title={field("links")} description={current && t("unchanged")}>
      <DataTable
        rows={content.links}
        columns={[
          { header: t("usedFor"), cell: (link) => placeOf(link, content) },
          {
            header: label("standard_id"),
            cell: ({ standard }) => (
              <To to={`/standards/${standard.id}`}>
                {standard.identification} · {standard.name}
              </To>
            ),
          },
          { header: common("certificate"), cell: (link) => link.certificate.number },
          {
            header: label("valid_until"),
            cell: (link) => formatDate(link.certificate.valid_until),
          },
        ]}
      />
    </Section>
  );
}

export const useReview = ({ id, links }: Budget) =>
  useGet("/budgets/{id}/review", { path: { id } }, { enabled: links.length > 0 });

/** What the standards' current certificates would change. */
export function ReviewNotice({ budget }: { budget: Budget }) {
  const { data: review, error, refetch } = useReview(budget);
  if (!review?.changed) return <ErrorAlert error={error} onRetry={() => refetch()} />;
  const { result, problems } = review;
  const refresh = () =>
    confirmAction({
      title: t("refresh"),
      message: t("refreshHelp"),
      confirm: t("saveRevision"),
      reason: t("why"),
      action: (reason) =>
        call(api.POST("/budgets/{id}/refresh", { ...asSeen(budget), body: { reason } })),
      success: common("saved"),
    });
  return (
    <Alert
      color={result ? "yellow" : "red"}
      role="note"
      icon={<TriangleAlert size={18} />}
      title={t(result ? "changed" : "cannotReview")}
    >
      {problems.map(({ message }) => message).join(" ")}
      {result && (
        <Stack gap="xs" align="flex-start">
          <DataTable
            rows={result.results}
            columns={[
              { header: t("point"), cell: (point) => nameOfPoint(point, result) },
              {
                header: t("savedU"),
                figure: true,
                cell: ({ unit }, at) => figure(budget.result.results[at]?.reported.U, unit),
              },
              {
                header: t("todayU"),
                figure: true,
                cell: (point) => figure(point.reported.U, point.unit),
              },
            ]}
          />
          {can("manage") && !budget.archived && (
            <Button variant="default" size="compact-sm" onClick={refresh}>
              {t("refresh")}
            </Button>
          )}
        </Stack>
      )}
    </Alert>
  );
}
