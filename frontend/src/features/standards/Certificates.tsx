import { Alert, Badge, Box, Button, FileButton, Group, Text, UnstyledButton } from "@mantine/core";
import { Ban, Paperclip, Pencil, Plus } from "lucide-react";
import { Link } from "react-router";
import { api, call, can, useAction } from "@/api";
import { common, figure, formatDate, today } from "@/i18n";
import {
  confirmAction,
  DataTable,
  DateField,
  DownloadButton,
  Empty,
  Facts,
  Form,
  openDialog,
  RecordField,
  Section,
  To,
  useApiForm,
  useUrlState,
  hint,
  Note,
} from "@/kit";
import { label, named, standardKindName, useMethods, type Standard } from "@/vocabulary";
import { ArtefactFigures } from "./ArtefactFields";
import { attachPdf } from "./certificate";
import { CertifiedTable, PointsTable } from "./figures";
import { traitsOf, type Entry } from "./kinds";
import { t } from "./messages";
import {
  certificatesOf,
  kindNames,
  quantitiesOf,
  quantityOf,
  withEntry,
  type Certificate,
} from "./quantities";

const newPath = (standard: Standard) => `/standards/${standard.id}/certificates/new`;

interface AdoptProps {
  standard: Standard;
  /** The method whose certificates are offered. Without it, all are. */
  method?: string;
  close: () => void;
}

function Adopt({ standard, method, close }: AdoptProps) {
  const form = useApiForm({
    initial: { certificate_id: "", valid_until: null },
    submit: (body) =>
      call(
        api.POST("/standards/{id}/own-certificates", {
          params: { path: { id: standard.id } },
          body,
        }),
      ),
    success: common("saved"),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close}>
      <Note>{t("adoptHelp")}</Note>
      <RecordField
        name="certificate_id"
        label={common("certificate")}
        {...hint(t("otherItem", { name: standard.identification }))}
        path="/certificates"
        query={{ status: "valid", method }}
        labelOf={(one) => `${one.number} · ${one.instrument.identification}`}
        detailOf={(one) => `${formatDate(one.calibrated_on)} · ${one.customer.name}`}
        required
      />
      <DateField
        {...named("valid_until")}
        placeholder={t("afterMonths", {
          count: standard.interval_months ?? traitsOf(standard.kind).months,
        })}
      />
    </Form>
  );
}

function NewEntry({ standard }: { standard: Standard }) {
  const methods = useMethods().filter(({ certifies }) => certifies.includes(standard.kind));
  if (!can("register") || standard.archived) return null;
  const method = methods.length === 1 ? methods[0]?.name : undefined;
  const adopt = () =>
    openDialog(t("adopt"), (close) => <Adopt standard={standard} method={method} close={close} />);
  return (
    <Group gap="xs">
      {methods.length > 0 && (
        <Button size="xs" variant="default" onClick={adopt}>
          {t("adopt")}
        </Button>
      )}
      <Button size="xs" component={Link} to={newPath(standard)} leftSection={<Plus size={15} />}>
        {t("addCertificate")}
      </Button>
    </Group>
  );
}

const inForce = (standard: Standard, certificate: Certificate) =>
  quantitiesOf(standard).some((one) => withEntry([certificate], one.certificate?.id));

function Standing({ standard, certificate }: { standard: Standard; certificate: Certificate }) {
  const [entry] = certificate;
  if (entry.void_reason) return <Badge color="red">{t("voided")}</Badge>;
  if (inForce(standard, certificate)) return <Badge color="green">{t("current")}</Badge>;
  return <Badge color="gray">{t(entry.valid_until < today() ? "expired" : "earlier")}</Badge>;
}

function EntryActions({ standard, entry }: { standard: Standard; entry: Entry }) {
  const { number } = entry;
  const attach = useAction((file: File) => attachPdf(entry, file), { success: t("attached") });
  const params = { path: { id: entry.standard_id, certificate_id: entry.id } };
  const voidIt = () =>
    confirmAction({
      title: t("voidTitle", { number }),
      message: t("voidHelp"),
      confirm: t("void"),
      danger: true,
      reason: true,
      action: (reason) =>
        call(
          api.POST("/standards/{id}/certificates/{certificate_id}/void", {
            params,
            body: { reason },
          }),
        ),
    });
  const small = { size: "xs", variant: "default" };
  return (
    <>
      {entry.pdf && (
        <DownloadButton
          size="xs"
          path={`/standards/${entry.standard_id}/certificates/${entry.id}/pdf`}
        >
          PDF
        </DownloadButton>
      )}
      {can("register") && !entry.void_reason && (
        <>
          {!entry.source_certificate_id && (
            <FileButton
              key={attach.submittedAt}
              accept="application/pdf"
              onChange={(file) => file && attach.mutate(file)}
            >
              {(props) => (
                <Button
                  {...props}
                  {...small}
                  loading={attach.isPending}
                  leftSection={<Paperclip size={14} />}
                >
                  {t(entry.pdf ? "replacePdf" : "attach")}
                </Button>
              )}
            </FileButton>
          )}
          {!entry.source_certificate_id && (
            <Button
              {...small}
              component={Link}
              to={`${newPath(standard)}?corrects=${entry.id}`}
              leftSection={<Pencil size={14} />}
            >
              {t("correct")}
            </Button>
          )}
          <Button {...small} onClick={voidIt} leftSection={<Ban size={14} />}>
            {t("void")}
          </Button>
        </>
      )}
    </>
  );
}

const convention = ({ points_are: are }: Entry) => are && `${t(`${are}s`)}. ${t(`${are}Is`)}`;

function Figures({ standard, entry }: { standard: Standard; entry: Entry }) {
  const { kind, unit } = quantityOf(standard, entry);
  return (
    <Box maw={760}>
      {standard.quantities.length > 0 && (
        <Text size="sm">
          <b>{standardKindName(kind)}.</b> {convention(entry)}
        </Text>
      )}
      {entry.as_typed && (
        <Note>
          {t("typedIn", { at: entry.as_typed.at_unit, value: entry.as_typed.value_unit })}
        </Note>
      )}
      {entry.artefact ? (
        <ArtefactFigures kind={kind} stored={entry.artefact} />
      ) : traitsOf(kind).certified ? (
        <CertifiedTable values={entry} />
      ) : (
        <PointsTable points={entry.points} are={entry.points_are ?? "correction"} unit={unit} />
      )}
    </Box>
  );
}

function EntryView({ standard, certificate }: { standard: Standard; certificate: Certificate }) {
  const [entry] = certificate;
  const { source_certificate_id: source } = entry;
  return (
    <Section
      title={t("certificateNamed", { number: entry.number })}
      description={!standard.quantities.length && convention(entry)}
      actions={<EntryActions standard={standard} entry={entry} />}
    >
      {entry.void_reason && (
        <Alert color="red" title={t("voided")}>
          {entry.void_reason}
        </Alert>
      )}
      {entry.volume_ml && (
        <Facts
          items={[
            [label("reference_temperature_c"), figure(entry.reference_temperature_c ?? "20", "°C")],
            entry.correlation && [label("correlation"), figure(entry.correlation)],
          ]}
        />
      )}
      {source && (
        <Facts
          items={[
            [
              t("ours"),
              <To key="" to={`/certificates/${source}`}>
                {entry.number}
              </To>,
            ],
          ]}
        />
      )}
      {entry.weights_class && <Facts items={[[label("weights_class"), entry.weights_class]]} />}
      {certificate.map((one) => (
        <Figures key={one.id} standard={standard} entry={one} />
      ))}
    </Section>
  );
}

/** A standard's certificates, with the figures of the chosen one. */
export function Certificates({ standard, entries }: { standard: Standard; entries: Entry[] }) {
  const [chosen, choose] = useUrlState("entry");
  const certificates = certificatesOf(standard, entries);
  const shown =
    withEntry(certificates, chosen) ??
    certificates.find((one) => inForce(standard, one)) ??
    certificates[0];
  if (!shown) {
    return (
      <Section>
        <Empty action={<NewEntry standard={standard} />}>{t("noCertificates")}</Empty>
      </Section>
    );
  }
  const number = (one: Certificate) => (
    <UnstyledButton
      fz="inherit"
      c={one === shown ? undefined : "petrol"}
      fw={one === shown ? 700 : 500}
      aria-pressed={one === shown}
      onClick={() => choose(one[0].id)}
    >
      {one[0].number}
    </UnstyledButton>
  );
  return (
    <>
      <Section flush title={t("certificates")} actions={<NewEntry standard={standard} />}>
        <DataTable
          rows={certificates}
          columns={[
            { header: label("number"), cell: number },
            { header: label("issuer"), cell: ([entry]) => entry.issuer },
            standard.quantities.length > 0 && {
              header: t("covers"),
              cell: (one) => kindNames(one.map((entry) => quantityOf(standard, entry).kind)),
            },
            { header: label("calibrated_on"), cell: ([entry]) => formatDate(entry.calibrated_on) },
            { header: label("valid_until"), cell: ([entry]) => formatDate(entry.valid_until) },
            {
              header: common("status"),
              cell: (one) => <Standing standard={standard} certificate={one} />,
            },
          ]}
        />
      </Section>
      <EntryView standard={standard} certificate={shown} />
    </>
  );
}
