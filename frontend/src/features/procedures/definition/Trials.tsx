import { Alert, Badge, Box } from "@mantine/core";
import { can, useGet, type Schema } from "@/api";
import { figure, formatDateTime } from "@/i18n";
import { Empty, Facts, Loaded, Section, To, Tucked, useUrlState } from "@/kit";
import { BudgetTable } from "@/results";
import type { Procedure } from "../settings";
import { t } from "./messages";
import { TrialForm } from "./TrialForm";

export const UntriedBadge = ({ procedure }: { procedure: Procedure }) =>
  procedure.untried && <Badge color="orange">{t("untriedBadge")}</Badge>;

export function UntriedNotice({ procedure }: { procedure: Procedure }) {
  const [tab] = useUrlState("tab");
  if (!procedure.untried) return null;
  return (
    <Alert color="orange" role="note">
      {t("untried")} {can("manage") && tab !== "trial" && <To to="?tab=trial">{t("tryIt")}</To>}
    </Alert>
  );
}

function Recorded({ trial }: { trial: Schema<"TrialOut"> }) {
  const { example, current } = trial;
  const point = trial.result.results[0]!;
  const { unit, reported } = point;
  const stated = (value: string, U?: string | null) =>
    figure(value, unit) + (U ? `; U = ${figure(U, unit)}` : "");
  const rows = example.rows
    .map((row) => Object.values(row).filter((cell) => typeof cell === "string"))
    .flatMap((cells) => (cells.length ? cells.map((cell) => figure(`${cell}`)).join("; ") : []));
  return (
    <Section
      title={t("trialOf", { revision: trial.revision })}
      description={`${formatDateTime(trial.created_at)} · ${trial.author}`}
      actions={
        <Badge color={current ? "green" : "gray"}>{t(current ? "holds" : "superseded")}</Badge>
      }
    >
      <Facts
        items={[
          [t("nominal"), figure(example.nominal, unit)],
          [t("readings"), rows.join("\n")],
          [t("expectedValue"), stated(example.expected_value, example.expected_U)],
          [t("computed"), stated(reported.value, reported.U)],
        ]}
      />
      <Tucked title={t("budget")}>
        <BudgetTable point={point} />
      </Tucked>
    </Section>
  );
}

/** The examples on which a defined method was tried, under the form for the one that it needs. */
export function Trials({ procedure }: { procedure: Procedure }) {
  const path = { id: procedure.id };
  const trials = useGet("/procedures/{id}/trials", { path });
  const described = useGet("/procedures/{id}/trial-form", { path });
  const asks = procedure.untried && can("manage");
  return (
    <Loaded query={trials}>
      {({ items }) => (
        <Box display="grid" maw={1100} style={{ gap: 10, gridTemplateColumns: "minmax(0, 1fr)" }}>
          {asks && (
            <Loaded query={described}>
              {(form) => (
                <TrialForm
                  key={procedure.revision}
                  procedure={procedure}
                  described={form}
                  last={items[0]?.example}
                />
              )}
            </Loaded>
          )}
          {items.map((trial) => (
            <Recorded key={trial.id} trial={trial} />
          ))}
          {!asks && !items.length && <Empty>{t("noTrials")}</Empty>}
        </Box>
      )}
    </Loaded>
  );
}
