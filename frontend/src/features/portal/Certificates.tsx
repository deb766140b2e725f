import { Checkbox, Group } from "@mantine/core";
import { useState } from "react";
import { common, formatDate } from "@/i18n";
import { choices, DownloadButton, RecordList, Section, Detail, useChosen } from "@/kit";
import { describeItem, label, statusName } from "@/vocabulary";
import { CertificateBadge, type Certificate } from "../certificates/CertificateList";
import { t } from "./messages";

function Files({ id, number }: Certificate) {
  return (
    <Group gap={4} wrap="nowrap" justify="flex-end">
      {["PDF", "XML"].map((format) => (
        <DownloadButton
          key={format}
          path={`/certificates/${id}/${format.toLowerCase()}`}
          size="compact-sm"
          aria-label={t("file", { format, number })}
        >
          {format}
        </DownloadButton>
      ))}
    </Group>
  );
}

/** The customer's certificates, or those of one of its instruments. */
export function Certificates({ instrumentId }: { instrumentId?: string }) {
  const chosen = useChosen<Certificate>((certificate) => certificate.number);
  const [xml, setXml] = useState(false);
  const id = chosen.rows.map((certificate) => certificate.id);
  const all = !instrumentId;
  const statuses = choices(["valid", "replaced", "withdrawn"], statusName);
  return (
    <Section flush title={all ? undefined : t("certificates")}>
      <RecordList
        path="/certificates"
        params={{ query: { instrument_id: instrumentId } }}
        search={all ? common("search") : undefined}
        filters={
          all
            ? [
                { name: "status", label: common("status"), options: statuses },
                { name: "issued_from", label: t("from"), type: "date" },
                { name: "issued_to", label: t("to"), type: "date" },
              ]
            : []
        }
        empty={t("noCertificates")}
        tools={
          all
            ? (query, rows) =>
                rows.length + id.length > 0 && (
                  <Group gap="xs" ml="auto">
                    <Checkbox
                      label={t("withXml")}
                      checked={xml}
                      onChange={({ target }) => setXml(target.checked)}
                    />
                    <DownloadButton
                      path="/certificate-bundle"
                      query={{
                        ...(id.length ? { id } : query),
                        format: xml ? ["pdf", "xml"] : ["pdf"],
                      }}
                    >
                      {id.length ? t("zipChosen", { count: id.length }) : t("zipAll")}
                    </DownloadButton>
                  </Group>
                )
            : undefined
        }
        columns={[
          all && chosen.column,
          { header: common("certificate"), nowrap: true, cell: (row) => row.number },
          { header: label("issued_on"), cell: (row) => formatDate(row.issued_on) },
          all && {
            header: common("instrument"),
            cell: ({ instrument }) => (
              <>
                {instrument.identification}
                <Detail>{describeItem(instrument)}</Detail>
              </>
            ),
          },
          {
            header: common("status"),
            cell: (row) => (
              <>
                <CertificateBadge {...row} />
                <Detail>
                  {row.replaced_by
                    ? t("replacedBy", { number: row.replaced_by.number })
                    : row.status_reason}
                </Detail>
              </>
            ),
          },
          { cell: (row) => <Files {...row} /> },
        ]}
      />
    </Section>
  );
}
