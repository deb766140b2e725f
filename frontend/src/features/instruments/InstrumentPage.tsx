import { Alert, Badge, Button, Menu } from "@mantine/core";
import { CopyPlus, Scale } from "lucide-react";
import { Link, useNavigate } from "react-router";
import { can, useGet, type Schema } from "@/api";
import { common, figure, formatDate, limitText } from "@/i18n";
import { LabelsButton } from "@/imports";
import {
  Facts,
  Loaded,
  Page,
  RecordList,
  Section,
  To,
  UrlTabs,
  useRouteId,
  type Fact,
  ArchivedBadge,
  EditButton,
  RecordMenu,
} from "@/kit";
import { Figure, Questioned } from "@/results";
import {
  kindName,
  materialName,
  label,
  purposeName,
  rangeOf,
  scientific,
  type FieldName,
  makeAndModel,
} from "@/vocabulary";
import { historyTab } from "../audit/History";
import { CertificateList } from "../certificates/CertificateList";
import { sessionColumns, sessionPath } from "../sessions/summary";
import { openCopies } from "./Copies";
import { furtherText } from "./FurtherLimits";
import { isVolume, lacksMeniscus, openInstrument, type Instrument } from "./InstrumentForm";
import { instrumentPath } from "./InstrumentList";
import { intervalsText } from "./Intervals";
import { t } from "./messages";
import { InstrumentOutcome } from "./Outcome";
import { ResultHistory } from "./ResultHistory";

function Calibrations({ id }: { id: string }) {
  const { date, technician, status } = sessionColumns();
  return (
    <Section flush>
      <RecordList
        path="/calibration-sessions"
        params={{ query: { instrument_id: id } }}
        empty={t("noCalibrations")}
        to={sessionPath}
        columns={[
          date,
          {
            header: common("procedure"),
            cell: ({ procedure }) => `${procedure.code} · ${procedure.title}`,
          },
          technician,
          status,
          { header: common("certificate"), cell: ({ certificate }) => certificate?.number },
        ]}
      />
    </Section>
  );
}

const Due = ({ due }: { due: Schema<"DueDate"> }) => (
  <>
    {formatDate(due.due_on)} {due.state === "overdue" && <Badge color="red">{t("overdue")}</Badge>}
    {due.state === "due-soon" && <Badge color="yellow">{t("dueSoon")}</Badge>}
  </>
);

function Details({ item }: { item: Instrument }) {
  const navigate = useNavigate();
  const { id, unit } = item;
  const traits = useGet("/instrument-kinds").data?.items.find(({ kind }) => kind === item.kind);
  const history = useGet("/instruments/{id}/history", { path: { id } });
  const limits = useGet("/instruments/{id}/limits", { path: { id } }).data;
  const questioned = useGet("/instruments/{id}/findings", { path: { id } }).data?.findings;
  const sample = item.kind === "liquid-sample";
  const due = history.data?.due;
  const stated = (name: FieldName, value?: string | null, of: string | null = unit): Fact =>
    value && [label(name), figure(value, of)];
  const own = item.further_limits ?? [];
  const further = [
    // A maker's table, at the nominal volume.
    ...(limits?.further ?? [])
      .filter(({ source }) => !own.some((row) => row.source === source))
      .map((one) => ({
        ...one,
        source: one.source ?? "",
        limit: one.limit ?? "",
        setting: item.range_max,
      })),
    ...own,
  ].map((row) => furtherText(row, unit));
  const addLike = () =>
    openInstrument({
      defaults: { ...item, identification: "", serial_number: null, lot: null, sampled_on: null },
      onDone: (saved) => navigate(instrumentPath(saved)),
    });
  return (
    <Page
      title={item.identification}
      subtitle={[kindName(item.kind), item.description].filter(Boolean).join(" · ")}
      back={{ to: "/instruments", label: t("title") }}
      badge={
        <>
          <ArchivedBadge record={item} />
          <InstrumentOutcome id={id} />
        </>
      }
      actions={
        <>
          {can("calibrate") && !item.archived && (
            <Button
              component={Link}
              to={`/calibrations/new?instrument=${id}`}
              leftSection={<Scale size={15} />}
            >
              {t("calibrate")}
            </Button>
          )}
          {due?.certificate && !due.not_calibrated_reason && (
            <LabelsButton query={{ certificate_id: [due.certificate.id] }} />
          )}
          {can("register") && (
            <>
              <EditButton onClick={() => openInstrument({ instrument: item })} />
              <RecordMenu path="/instruments/{id}" record={item} deletes={item.identification}>
                <Menu.Item leftSection={<CopyPlus size={15} />} onClick={addLike}>
                  {t("addLike")}
                </Menu.Item>
                <Menu.Item
                  leftSection={<CopyPlus size={15} />}
                  onClick={() =>
                    openCopies(item, () => void navigate(`/customers/${item.customer_id}`))
                  }
                >
                  {t("copies")}
                </Menu.Item>
              </RecordMenu>
            </>
          )}
        </>
      }
    >
      {lacksMeniscus(item, traits) && <Alert color="yellow">{t("meniscusMissing")}</Alert>}
      <Questioned findings={questioned} />
      <Section>
        <Facts
          columns={5}
          items={[
            [
              common("customer"),
              <To key="" to={`/customers/${item.customer_id}`}>
                {item.customer.name}
              </To>,
            ],
            [sample ? label("manufacturer") : t("makeAndModel"), makeAndModel(item)],
            (!sample || item.serial_number) && [label("serial_number"), item.serial_number],
            (sample || item.lot) && [t("lot"), item.lot],
            (sample || item.sampled_on) && [t("sampled_on"), formatDate(item.sampled_on)],
            item.range_max && [t(isVolume(traits) ? "volume" : "nominalValue"), rangeOf(item)],
            stated("division", item.division),
            !!item.intervals?.length && [label("intervals"), intervalsText(item.intervals, unit)],
            item.channels > 1 && [label("channels"), item.channels],
            item.use && [label("use"), purposeName(item.use)],
            item.accuracy_class && [label("accuracy_class"), item.accuracy_class],
            item.material && [label("material"), materialName(item.material)],
            ...(["expansion_per_c", "expansion_half_width_per_c"] as const).map(
              (name): Fact =>
                item[name] && [
                  label(name),
                  <Figure key={name} value={scientific(item[name])} unit="°C⁻¹" />,
                ],
            ),
            stated("neck_diameter_mm", item.neck_diameter_mm, "mm"),
            stated("line_thickness_mm", item.line_thickness_mm, "mm"),
            stated("meniscus_half_width", item.meniscus_half_width),
            limits?.limit && [
              label("error_limit"),
              [limitText(limits.limit, limits.side, unit), limits.source]
                .filter(Boolean)
                .join("\n"),
            ],
            limits?.random_limit && [
              label("random_error_limit"),
              [figure(limits.random_limit, unit), limits.random_source].filter(Boolean).join("\n"),
            ],
            further.length > 0 && [label("further_limits"), further.join("\n")],
            stated("volume_per_pct", item.volume_per_pct),
            item.interval_months !== null && [label("interval_months"), item.interval_months],
            due && [t("due"), <Due key="" due={due} />],
          ]}
        />
      </Section>
      <UrlTabs
        tabs={[
          {
            value: "results",
            label: t("results"),
            content: (
              <Loaded query={history}>
                {({ series }) => (
                  <ResultHistory
                    all={series}
                    limit={limits?.side === "both" && !own.length ? limits.limit : null}
                    unit={unit}
                  />
                )}
              </Loaded>
            ),
          },
          { value: "calibrations", label: t("calibrations"), content: <Calibrations id={id} /> },
          {
            value: "certificates",
            label: t("certificates"),
            content: <CertificateList of={{ instrument_id: id }} />,
          },
          historyTab(id),
        ]}
      />
    </Page>
  );
}

export default function InstrumentPage() {
  const item = useGet("/instruments/{id}", { path: { id: useRouteId() } });
  return <Loaded query={item}>{(data) => <Details item={data} />}</Loaded>;
}
