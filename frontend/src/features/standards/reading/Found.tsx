import { Alert, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { figure, formatDate } from "@/i18n";
import { Facts } from "@/kit";
import { label, standardKindName } from "@/vocabulary";
import { CertifiedTable, PointsTable } from "../figures";
import { notesOf, quantitiesIn, type Read } from "./changes";
import { t } from "./messages";

/** What was read of a certificate, to be checked against it. */
export function Found({ read }: { read: Read }) {
  const { item, reference_temperature_c: reference } = read;
  const notes = notesOf(read);
  const unsaid: ReactNode = (
    <Text span inherit c="dimmed">
      {t("notFound")}
    </Text>
  );
  return (
    <Stack gap="sm">
      {(notes.length > 0 || read.certificate_id) && (
        <Alert color="yellow" py="xs">
          {read.certificate_id && <div>{t("onRecord")}</div>}
          {notes.map(({ message }) => (
            <div key={message}>{message}</div>
          ))}
        </Alert>
      )}
      <Facts
        items={[
          [label("number"), read.number ?? unsaid],
          [label("issuer"), read.issuer ?? unsaid],
          [label("calibrated_on"), read.calibrated_on ? formatDate(read.calibrated_on) : unsaid],
          read.valid_until && [label("valid_until"), formatDate(read.valid_until)],
          item.identification && [label("identification"), item.identification],
          item.serial_number && [label("serial_number"), item.serial_number],
          reference && [label("reference_temperature_c"), figure(reference, "°C")],
          read.correlation && [label("correlation"), figure(read.correlation)],
        ]}
      />
      {quantitiesIn(read).map(({ kind, unit, resolution, points, points_are }) => (
        <div key={kind}>
          <Text size="sm">
            <b>{standardKindName(kind)}</b>
            {resolution && ` · ${label("resolution")} ${figure(resolution, unit)}`}
          </Text>
          <PointsTable points={points} are={points_are} unit={unit} />
        </div>
      ))}
      {!read.points.length && <CertifiedTable values={read} />}
    </Stack>
  );
}
