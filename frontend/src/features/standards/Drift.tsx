import { Button, Group } from "@mantine/core";
import { api, asSeen, call, can, useAction, useGet, type Schema } from "@/api";
import { common, figure, formatDate } from "@/i18n";
import { DataTable, DateInput, Facts, Loaded, Section, useUrlState, Note } from "@/kit";
import { label, pointsAreName, type Standard } from "@/vocabulary";
import { traitsOf } from "./kinds";
import { t } from "./messages";

function Interval({
  standard: { kind, unit },
  interval,
}: {
  standard: Standard;
  interval: Schema<"DriftInterval">;
}) {
  const { earlier, later, days, steps } = interval;
  const { certified } = traitsOf(kind);
  const what = certified ? label(certified.at(-1) ?? "value") : pointsAreName("correction");
  const column = (header: string, name: keyof Schema<"DriftStep">) => ({
    header: `${header} (${unit})`,
    cell: (step: Schema<"DriftStep">) => figure(step[name]),
    figure: true,
  });
  return (
    <Section
      flush
      title={t("interval", { earlier: earlier.number, later: later.number })}
      description={`${formatDate(earlier.calibrated_on)} – ${formatDate(later.calibrated_on)}, ${t("days", { count: days })}`}
    >
      <DataTable
        rows={steps}
        columns={[
          !certified && column(label("at"), "at"),
          column(t("before", { what }), "earlier"),
          column(t("after", { what }), "later"),
          column(t("change"), "change"),
          column(t("perYear"), "per_year"),
          { header: "Eₙ", cell: (step) => figure(step.en), figure: true },
        ]}
      />
    </Section>
  );
}

export function Drift({ standard }: { standard: Standard }) {
  const [since, setSince] = useUrlState("drift_since");
  const drift = useGet(
    "/standards/{id}/drift",
    { path: { id: standard.id }, query: { since: since || undefined } },
    { keepPrevious: true },
  );
  const adopt = useAction(
    (value: string) =>
      call(api.PATCH("/standards/{id}", { ...asSeen(standard), body: { drift: value } })),
    { success: common("saved") },
  );
  return (
    <Loaded query={drift}>
      {({ unit, current, suggested, intervals }) => (
        <>
          <Section title={t("driftFrom")} description={t("driftFromHelp")}>
            <Group align="flex-end" gap="xl">
              <Facts
                columns={2}
                items={[
                  [t("driftInUse"), figure(current, unit)],
                  [t("driftOffered"), figure(suggested, unit)],
                ]}
              />
              {can("register") && suggested && Number(suggested) !== Number(current ?? 0) && (
                <Button
                  loading={adopt.isPending}
                  disabled={drift.isPlaceholderData}
                  onClick={() => adopt.mutate(suggested)}
                >
                  {t("useDrift", { drift: figure(suggested, unit) })}
                </Button>
              )}
              {(since || intervals.length > 0) && (
                <DateInput ml="auto" label={t("driftSince")} value={since} onChange={setSince} />
              )}
            </Group>
            {!intervals.length && <Note>{t("driftNeedsTwo")}</Note>}
          </Section>
          {intervals.toReversed().map((interval) => (
            <Interval key={interval.later.id} standard={standard} interval={interval} />
          ))}
        </>
      )}
    </Loaded>
  );
}
