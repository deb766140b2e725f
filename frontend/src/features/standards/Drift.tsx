import { Alert, Button, Group } from "@mantine/core";
import { api, asSeen, call, can, useAction, useGet, type Schema } from "@/api";
import { common, figure, formatDate } from "@/i18n";
import { DataTable, DateInput, Facts, Loaded, Section, To, useUrlState, Note } from "@/kit";
import { label, pointsAreName, standardKindName, type Standard } from "@/vocabulary";
import { traitsOf } from "./kinds";
import { t } from "./messages";
import { quantitiesOf, type Quantity } from "./quantities";

function Interval({
  standard: { kind, unit },
  interval,
}: {
  standard: Quantity;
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

function QuantityDrift({ standard, title }: { standard: Quantity; title: string }) {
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
          <Section title={title} description={t("driftFromHelp")}>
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

export function Drift({ standard }: { standard: Standard }) {
  const titleOf = ({ kind }: Quantity) =>
    standard.quantities.length ? `${t("driftFrom")}: ${standardKindName(kind)}` : t("driftFrom");
  return quantitiesOf(standard).map((quantity) => (
    <QuantityDrift key={quantity.id} standard={quantity} title={titleOf(quantity)} />
  ));
}

/** Says so when a quantity's certificates show more drift than calibrations allow for. */
export function Understated({ quantity }: { quantity: Quantity }) {
  const drift = useGet("/standards/{id}/drift", { path: { id: quantity.id } }).data;
  return (
    drift?.understated && (
      <Alert color="yellow">
        {t("understated", { drift: figure(drift.suggested, drift.unit) })}{" "}
        <To to="?tab=drift">{t("seeDrift")}</To>
      </Alert>
    )
  );
}
