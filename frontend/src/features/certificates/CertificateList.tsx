import { Badge, Button, Checkbox, Group, Menu, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { ChevronDown, FileArchive } from "lucide-react";
import { useState } from "react";
import { download, notifyError, type Query, type Schema } from "@/api";
import { common, formatDate } from "@/i18n";
import { ExportMenu, LabelsButton } from "@/imports";
import { customerFilter } from "@/inputs";
import { choices, RecordList, Section, type Filter } from "@/kit";
import { describeItem, label, methodName, servedNames, statusName } from "@/vocabulary";
import { t } from "./messages";
import { hasFailed, Outcome } from "./Outcome";

export type Certificate = Schema<"CertificateOut">;

const TONES = { valid: "green", replaced: "yellow", withdrawn: "red" };

export const certificatePath = ({ id }: { id: string }) => `/certificates/${id}`;

/** A valid certificate of a failed item is not green, and one that is not valid gives no verdict. */
export function CertificateBadge(certificate: Pick<Certificate, "status"> & Partial<Certificate>) {
  const { status, verdict, verdict_as_found } = certificate;
  const valid = status === "valid";
  return (
    <Group gap={4}>
      <Badge color={valid && hasFailed(certificate) ? "gray" : TONES[status]}>
        {statusName(status)}
      </Badge>
      {valid && <Outcome verdict={verdict} verdict_as_found={verdict_as_found} />}
    </Group>
  );
}

function ZipMenu({ query }: { query: Query }) {
  const saving = useMutation({
    mutationFn: (format: string[]) =>
      download("/certificate-bundle", { query: { ...query, format } }),
    onError: notifyError,
  });
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          variant="default"
          leftSection={<FileArchive size={15} />}
          rightSection={<ChevronDown size={14} />}
          loading={saving.isPending}
        >
          ZIP
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => saving.mutate(["pdf"])}>{t("zipPdf")}</Menu.Item>
        <Menu.Item onClick={() => saving.mutate(["pdf", "xml"])}>{t("zipBoth")}</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

/** Every certificate, or those `of` a customer or an instrument. */
export function CertificateList({ of }: { of?: { customer_id?: string; instrument_id?: string } }) {
  const [ticked, setTicked] = useState<string[]>([]);
  const tick = ({ id, number }: Certificate) => (
    <Checkbox
      size="xs"
      aria-label={t("select", { number })}
      checked={ticked.includes(id)}
      onChange={({ target }) =>
        setTicked(target.checked ? [...ticked, id] : ticked.filter((one) => one !== id))
      }
    />
  );
  const filters: Filter[] = [
    ...(of
      ? []
      : [
          customerFilter(),
          {
            name: "method",
            label: label("method"),
            options: choices(servedNames("methods"), methodName),
          },
        ]),
    {
      name: "status",
      label: common("status"),
      options: choices(["valid", "replaced", "withdrawn"], statusName),
    },
    { name: "issued_from", label: t("from"), type: "date" },
    { name: "issued_to", label: t("to"), type: "date" },
  ];
  // The ZIP and the labels take what is ticked, or else all that the filters give.
  const tools = (query: Query, rows: Certificate[]) =>
    (rows.length > 0 || ticked.length > 0) && (
      <Group gap="xs" ml="auto">
        {ticked.length > 0 && (
          <>
            <Text size="sm">{t("selected", { count: ticked.length })}</Text>
            <Button variant="subtle" size="compact-sm" onClick={() => setTicked([])}>
              {common("clear")}
            </Button>
          </>
        )}
        <ZipMenu query={ticked.length ? { id: ticked } : query} />
        <LabelsButton query={ticked.length ? { certificate_id: ticked } : query} />
        {!ticked.length && <ExportMenu path="/exports/certificates" query={query} />}
      </Group>
    );
  return (
    <Section flush>
      <RecordList
        path="/certificates"
        params={{ query: of }}
        search={of?.instrument_id ? undefined : of ? common("search") : t("search")}
        filters={of?.instrument_id ? [] : filters}
        empty={t("empty")}
        to={certificatePath}
        tools={tools}
        columns={[
          { cell: tick, width: 32 },
          { header: t("number"), cell: (row) => row.number, nowrap: true, link: true },
          { header: label("issued_on"), cell: (row) => formatDate(row.issued_on), nowrap: true },
          { header: common("instrument"), cell: (row) => row.instrument.identification },
          { header: label("description"), cell: (row) => describeItem(row.instrument), wide: !of },
          !of?.customer_id && { header: common("customer"), cell: (row) => row.customer.name },
          { header: common("status"), cell: (row) => <CertificateBadge {...row} /> },
        ]}
      />
    </Section>
  );
}
