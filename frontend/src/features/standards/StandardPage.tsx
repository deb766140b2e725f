import { Alert, Button } from "@mantine/core";
import { Navigate, useLocation } from "react-router";
import { can, useGet } from "@/api";
import { common, figure, formatDate, today } from "@/i18n";
import {
  DataTable,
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
import { useEntries } from "./certificate";
import { Certificates } from "./Certificates";
import { Drift, Understated } from "./Drift";
import { traitsOf } from "./kinds";
import { t } from "./messages";
import { kindNames, kindsOf, quantitiesOf, type Quantity } from "./quantities";
import { openServiceChange, Outages, serviceChange } from "./service";
import { StandardBadge } from "./StandardBadge";
import { openStandard, termName, termUnit } from "./StandardForm";

/** Gives the tabs that another feature adds to a standard's page. */
export type StandardTabs = (standard: Standard) => (Tab | false)[];

const rangeOf = ({ range_min, range_max, unit }: Quantity) =>
  range_min || range_max
    ? `${range_min ? figure(range_min) : "…"} – ${figure(range_max ?? "…", unit)}`
    : t("fromCertificate");

const Quantities = ({ standard }: { standard: Standard }) => (
  <DataTable
    cards
    rows={quantitiesOf(standard)}
    columns={[
      { header: label("kind"), cell: ({ kind }) => standardKindName(kind) },
      { header: label("resolution"), cell: (one) => figure(one.resolution, one.unit) },
      { header: t("range"), cell: rangeOf },
      { header: label("beyond_points"), cell: (one) => figure(one.beyond_points, one.unit) },
      { header: label("drift"), cell: (one) => figure(one.drift, one.unit) },
      { header: label("valid_until"), cell: (one) => formatDate(one.certificate?.valid_until) },
    ]}
  />
);

function factsOf(standard: Standard): Fact[] {
  const { unit, expansion } = standard;
  const { certified } = traitsOf(standard.kind);
  const months = Math.min(...kindsOf(standard).map((kind) => traitsOf(kind).months));
  const terms = expansion.map((term, index) => (
    <div key={index}>
      {expansion.length > 1 && `${termName(index)} = `}
      <Figure value={scientific(term)} unit={termUnit(index)} />
    </div>
  ));
  const ofTheWhole: Fact[] = [
    [label("kind"), kindNames(kindsOf(standard))],
    [instruments("makeAndModel"), makeAndModel(standard)],
    [label("serial_number"), standard.serial_number],
    [label("interval_months"), standard.interval_months ?? months],
  ];
  if (standard.quantities.length) return ofTheWhole;
  return [
    ...ofTheWhole,
    !certified && [label("resolution"), figure(standard.resolution, unit)],
    !certified && [t("range"), rangeOf(standard)],
    standard.beyond_points && [label("beyond_points"), figure(standard.beyond_points, unit)],
    [label("drift"), figure(standard.drift, unit)],
    terms.length > 0 && [label("expansion"), terms],
    standard.multichannel && [label("multichannel"), common("yes")],
  ];
}

function Details({ standard, added }: { standard: Standard; added: StandardTabs[] }) {
  const { id, archived } = standard;
  const whole = { path: { id }, query: { limit: 199 } };
  const entries = useEntries(id);
  const outages = useGet("/standards/{id}/outages", whole).data?.items ?? [];
  const quantities = quantitiesOf(standard);
  const uncertified = quantities.filter((one) => !one.certificate).map(({ kind }) => kind);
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
      {!archived && uncertified.length > 0 && (
        <Alert color="yellow">
          {uncertified.length === quantities.length
            ? t("uncertifiedHelp")
            : t("partlyCertifiedHelp", { kinds: kindNames(uncertified) })}
        </Alert>
      )}
      {!archived && quantities.map((one) => <Understated key={one.id} quantity={one} />)}
      {backed
        .filter(({ review }) => review.status === "exceeded")
        .map((entry) => (
          <Alert key={entry.id} color="yellow">
            {entry.review.message} <To to="/scope">{t("cmcExceeded")}</To>
          </Alert>
        ))}
      <Section>
        <Facts items={factsOf(standard)} />
        {quantities.length > 1 && <Quantities standard={standard} />}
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
          historyTab(...[...quantities, ...(entries.data?.items ?? [])].map((one) => one.id)),
        ]}
      />
    </Page>
  );
}

export function StandardPage({ added }: { added: StandardTabs[] }) {
  const standard = useGet("/standards/{id}", { path: { id: useRouteId() } });
  const { search } = useLocation();
  // A calibration or a check names one quantity, and its page is the whole instrument's.
  const whole = standard.data?.part_of_id;
  if (whole) return <Navigate replace to={`/standards/${whole}${search}`} />;
  return <Loaded query={standard}>{(data) => <Details standard={data} added={added} />}</Loaded>;
}
