import { Alert, Button } from "@mantine/core";
import { can, useGet } from "@/api";
import { common, figure, formatDate, today } from "@/i18n";
import {
  Facts,
  Loaded,
  Page,
  Section,
  To,
  UrlTabs,
  useRouteId,
  type Fact,
  type Tab,
  EditButton,
  RecordMenu,
} from "@/kit";
import { Figure, Questioned } from "@/results";
import {
  makeAndModel,
  label,
  scientific,
  standardKindName,
  standardName,
  type Standard,
} from "@/vocabulary";
import { historyTab } from "../audit/History";
import { t as instruments } from "../instruments/messages";
import { Certificates } from "./Certificates";
import { Drift } from "./Drift";
import { traitsOf } from "./kinds";
import { t } from "./messages";
import { openServiceChange, Outages, serviceChange } from "./service";
import { StandardBadge } from "./StandardBadge";
import { openStandard, termName, termUnit } from "./StandardForm";

/** Gives the tabs that another feature adds to a standard's page. */
export type StandardTabs = (standard: Standard) => (Tab | false)[];

function factsOf(standard: Standard): Fact[] {
  const { unit, range_min, range_max, expansion } = standard;
  const { certified, months } = traitsOf(standard.kind);
  const terms = expansion.map((term, index) => (
    <div key={index}>
      {expansion.length > 1 && `${termName(index)} = `}
      <Figure value={scientific(term)} unit={termUnit(index)} />
    </div>
  ));
  return [
    [label("kind"), standardKindName(standard.kind)],
    [instruments("makeAndModel"), makeAndModel(standard)],
    [label("serial_number"), standard.serial_number],
    [label("interval_months"), standard.interval_months ?? months],
    !certified && [label("resolution"), figure(standard.resolution, unit)],
    !certified && [
      t("range"),
      range_min || range_max
        ? `${range_min ? figure(range_min) : "…"} – ${figure(range_max ?? "…", unit)}`
        : t("fromCertificate"),
    ],
    standard.beyond_points && [label("beyond_points"), figure(standard.beyond_points, unit)],
    [label("drift"), figure(standard.drift, unit)],
    terms.length > 0 && [label("expansion"), terms],
    standard.multichannel && [label("multichannel"), common("yes")],
  ];
}

function Details({ standard, added }: { standard: Standard; added: StandardTabs[] }) {
  const { id, archived } = standard;
  const whole = { path: { id }, query: { limit: 199 } };
  const entries = useGet("/standards/{id}/certificates", whole);
  const outages = useGet("/standards/{id}/outages", whole).data?.items ?? [];
  const drift = useGet("/standards/{id}/drift", { path: { id } }).data;
  const questioned = useGet("/standards/{id}/findings", { path: { id } }).data?.findings;
  const out = outages.find((outage) => !outage.back_on && !outage.void_reason);
  const backed = useGet("/scope", { query: { standard_id: id, on: today() } }).data?.items ?? [];
  return (
    <Page
      title={standardName(standard)}
      back={{ to: "/standards", label: t("title") }}
      badge={<StandardBadge standard={standard} />}
      actions={
        can("register") && (
          <>
            {!archived && (
              <Button variant="default" onClick={() => openServiceChange(standard)}>
                {t(serviceChange(standard))}
              </Button>
            )}
            <EditButton onClick={() => openStandard(standard)} />
            <RecordMenu
              path="/standards/{id}"
              record={standard}
              deletes={standard.identification}
            />
          </>
        )
      }
    >
      {out && (
        <Alert color="red" title={t("outSince", { date: formatDate(out.out_on) })}>
          {out.out_reason}
        </Alert>
      )}
      {!archived && <Questioned findings={questioned} />}
      {!archived && !standard.certificate && <Alert color="yellow">{t("uncertifiedHelp")}</Alert>}
      {!archived && drift?.understated && (
        <Alert color="yellow">
          {t("understated", { drift: figure(drift.suggested, drift.unit) })}{" "}
          <To to="?tab=drift">{t("seeDrift")}</To>
        </Alert>
      )}
      {backed
        .filter(({ review }) => review.status === "exceeded")
        .map((entry) => (
          <Alert key={entry.id} color="yellow">
            {entry.review.message} <To to="/scope">{t("cmcExceeded")}</To>
          </Alert>
        ))}
      <Section>
        <Facts items={factsOf(standard)} />
      </Section>
      <UrlTabs
        tabs={[
          {
            value: "certificates",
            label: t("certificates"),
            content: (
              <Loaded query={entries}>
                {({ items }) => <Certificates standard={standard} entries={items} />}
              </Loaded>
            ),
          },
          { value: "drift", label: label("drift"), content: <Drift standard={standard} /> },
          ...added.flatMap((tabs) => tabs(standard)),
          outages.length > 0 && {
            value: "outages",
            label: t("outages"),
            content: <Outages outages={outages} />,
          },
          historyTab(id, ...(entries.data?.items.map((entry) => entry.id) ?? [])),
        ]}
      />
    </Page>
  );
}

export function StandardPage({ added }: { added: StandardTabs[] }) {
  const standard = useGet("/standards/{id}", { path: { id: useRouteId() } });
  return <Loaded query={standard}>{(data) => <Details standard={data} added={added} />}</Loaded>;
}
