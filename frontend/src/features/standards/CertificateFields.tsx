import { Fieldset, FileInput, Group, NativeSelect, Stack } from "@mantine/core";
import { Paperclip } from "lucide-react";
import { useId } from "react";
import { useGet } from "@/api";
import { common } from "@/i18n";
import {
  ChoiceField,
  DateField,
  DecimalField,
  Fields,
  SelectField,
  TextField,
  useField,
  type ApiForm,
} from "@/kit";
import { label, named, standardKindName, type FieldName, type Standard } from "@/vocabulary";
import { statedOf } from "./artefact";
import { ArtefactFields } from "./ArtefactFields";
import { hasPoints, type CertificateValues, type PointsTable } from "./certificate";
import { CERTIFIED_UNITS, traitsOf, type StandardKind } from "./kinds";
import { t } from "./messages";
import { PointsGrid } from "./PointsGrid";
import { kindsOf } from "./quantities";
import { ReadCertificate } from "./reading/ReadCertificate";
import { useReader, type Reader } from "./reading/useReader";

const CLASSES = ["E1", "E2", "F1", "F2", "M1", "M2", "M3"];

function CertifiedFields({ name }: { name: keyof typeof CERTIFIED_UNITS }) {
  const part = (key: FieldName) => ({ name: `${name}.${key}`, label: label(key) });
  return (
    <Fieldset legend={label(name)} p="sm" pt={4}>
      <Fields columns={4}>
        <DecimalField {...part("value")} unit={CERTIFIED_UNITS[name]} required />
        <DecimalField {...part("U")} unit={CERTIFIED_UNITS[name]} required />
        <DecimalField {...part("k")} required />
        <DecimalField {...part("dof")} />
      </Fields>
    </Fieldset>
  );
}

function PdfField() {
  return (
    <FileInput
      {...useField("file")}
      label={label("pdf")}
      placeholder={t("choosePdf")}
      leftSection={<Paperclip size={15} />}
      accept="application/pdf"
      clearable
      clearButtonProps={{ "aria-label": common("clear") }}
    />
  );
}

/** Offers the issuers of the laboratory's other certificates. */
function IssuerField() {
  const list = useId();
  const standards = useGet("/standards", { query: { limit: 200, each_quantity: true } }).data;
  const known = new Set(standards?.items.flatMap(({ certificate }) => certificate?.issuer ?? []));
  return (
    <div>
      <TextField {...named("issuer")} list={list} required />
      <datalist id={list}>
        {[...known].map((issuer) => (
          <option key={issuer}>{issuer}</option>
        ))}
      </datalist>
    </div>
  );
}

function UnitField({ name, of, kind }: { name: string; of: FieldName; kind: StandardKind }) {
  const { unit, pointUnits } = traitsOf(kind);
  const { value, ...field } = useField(name);
  return (
    pointUnits && (
      <NativeSelect
        {...field}
        size="xs"
        label={label(of)}
        data={pointUnits}
        value={value ?? unit}
      />
    )
  );
}

interface PointsProps {
  kind: StandardKind;
  table: PointsTable;
  /** One of several tables may stay empty. */
  alone: boolean;
  onText: (text: string) => void;
}

function PointsFields({ kind, table, alone, onText }: PointsProps) {
  const { unit } = traitsOf(kind);
  const within = (name: FieldName) => `tables.${kind}.${name}`;
  const are = { name: within("points_are"), label: label("points_are") };
  return (
    <Stack gap="sm">
      {alone && (
        <ChoiceField
          {...are}
          options={[
            { value: "error", label: t("errors"), description: t("errorIs") },
            { value: "correction", label: t("corrections"), description: t("correctionIs") },
          ]}
        />
      )}
      <Group gap="sm" align="flex-start">
        {!alone && (
          <SelectField
            {...are}
            size="xs"
            w={270}
            data={[
              { value: "error", label: t("errorsAre") },
              { value: "correction", label: t("correctionsAre") },
            ]}
            required={hasPoints(table)}
          />
        )}
        <UnitField name={within("at_unit")} of="at_unit" kind={kind} />
        <UnitField name={within("value_unit")} of="value_unit" kind={kind} />
        {kind === "balance" && (
          <SelectField {...named("weights_class")} size="xs" w={170} data={CLASSES} clearable />
        )}
      </Group>
      <PointsGrid
        name={within("points")}
        are={table.points_are}
        atUnit={table.at_unit ?? unit}
        valueUnit={table.value_unit ?? unit}
        onText={onText}
      />
    </Stack>
  );
}

interface Props {
  values: CertificateValues;
  kinds: StandardKind[];
  /** The standard's own interval. */
  months?: number | null;
  reader: Reader;
}

/** What a certificate says, with a table for each of `kinds`. */
export function CertificateFigures({ values: { tables, artefact }, kinds, months, reader }: Props) {
  const { certified } = traitsOf(kinds[0]!);
  const filled = kinds.filter((kind) => hasPoints(tables[kind]));
  const usual = Math.min(...(filled.length ? filled : kinds).map((kind) => traitsOf(kind).months));
  const alone = kinds.length === 1;
  const points = (kind: StandardKind) => (
    <PointsFields
      kind={kind}
      table={tables[kind]!}
      alone={alone}
      onText={(text) => reader.readText(text, kind)}
    />
  );
  return (
    <>
      <Fields columns={4}>
        <TextField {...named("number")} required />
        <IssuerField />
        <DateField {...named("calibrated_on")} required />
        <DateField
          {...named("valid_until")}
          placeholder={t("afterMonths", { count: months ?? usual })}
        />
      </Fields>
      {certified?.map((name) => (
        <CertifiedFields key={name} name={name} />
      ))}
      {certified?.includes("volume_ml") && (
        <Fields>
          <DecimalField {...named("reference_temperature_c")} unit="°C" required />
          {certified.includes("mass_g") && <DecimalField {...named("correlation")} />}
        </Fields>
      )}
      <ArtefactFields kind={kinds[0]!} artefact={artefact} />
      {!certified && alone && points(kinds[0]!)}
      {!alone &&
        kinds.map((kind) => (
          <Fieldset key={kind} legend={standardKindName(kind)} p="sm" pt={4} miw={0}>
            {points(kind)}
          </Fieldset>
        ))}
      <Fields>
        <PdfField />
      </Fields>
    </>
  );
}

/** The whole form of a certificate, for a standard that is on record. */
export function CertificateFields(props: { form: ApiForm<CertificateValues>; standard: Standard }) {
  const { form, standard } = props;
  const kinds = kindsOf(standard);
  const reader = useReader(form, { kinds, standardId: standard.id });
  return (
    <>
      {!statedOf(standard.kind).stated.length && <ReadCertificate reader={reader} />}
      <CertificateFigures
        values={form.values}
        kinds={kinds}
        months={standard.interval_months}
        reader={reader}
      />
    </>
  );
}
