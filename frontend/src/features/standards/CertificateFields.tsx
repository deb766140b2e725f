import { Fieldset, FileInput, Group, NativeSelect } from "@mantine/core";
import { Paperclip } from "lucide-react";
import { api, call, messageOf, notify, Problem, upload, type Schema } from "@/api";
import { common } from "@/i18n";
import { ImportButton, openCertificatePointsImport } from "@/imports";
import {
  DateField,
  DecimalField,
  Fields,
  SelectField,
  TextField,
  useField,
  type ApiForm,
  ChoiceField,
  valuesOf,
} from "@/kit";
import { label, named, type FieldName, type Standard } from "@/vocabulary";
import { CERTIFIED_UNITS, traitsOf, type Entry, type PointUnit, type StandardKind } from "./kinds";
import { t } from "./messages";
import { blankRow, isUsed, withRoom, type PointRow } from "./points";
import { PointsGrid } from "./PointsGrid";

type Body = Schema<"StandardCertificateIn">;

const CLASSES = ["E1", "E2", "F1", "F2", "M1", "M2", "M3"];

export interface CertificateValues extends Omit<Body, "points"> {
  points: PointRow[];
  file: File | null;
}

/** The form's first values: blank but for `given`, such as the entry being corrected. */
export function certificateValues(given: Partial<Entry> = {}): CertificateValues {
  const blank = { value: "", U: "", k: "2", dof: null };
  return {
    // prettier-ignore
    ...valuesOf<Body>([
      "issuer", "number", "calibrated_on", "valid_until", "points_are", "correlation",
      "reference_temperature_c", "reason", "weights_class",
    ], given),
    points: withRoom(
      (given.as_typed ?? given).points?.map((point) => ({ ...blankRow(), ...point })) ?? [],
    ),
    mass_g: given.mass_g ?? blank,
    volume_ml: given.volume_ml ?? blank,
    at_unit: given.as_typed?.at_unit ?? null,
    value_unit: given.as_typed?.value_unit ?? null,
    file: null,
  };
}

export const checkPoints = (kind: StandardKind, { points }: CertificateValues) =>
  traitsOf(kind).certified || points.some(isUsed) ? {} : { points: t("noPoints") };

/** Empty rows are not sent, so the server counts the points otherwise than the grid. */
export function gridPath(path: string, { points }: CertificateValues): string {
  const used = points.flatMap((row, index) => (isUsed(row) ? [index] : []));
  return path.replace(/^points\.(\d+)/, (_, sent) => `points.${used[Number(sent)]}`);
}

export const attachPdf = (entry: Entry, file: File) =>
  upload<Entry>(`/standards/${entry.standard_id}/certificates/${entry.id}/pdf`, file, {
    method: "PUT",
  });

export function certificateBody(standard: Standard, values: CertificateValues): Body {
  const { file: _, points, mass_g, volume_ml, ...rest } = values;
  const { certified = [] } = traitsOf(standard.kind);
  return {
    ...rest,
    points: points.filter(isUsed),
    mass_g: certified.includes("mass_g") ? mass_g : null,
    volume_ml: certified.includes("volume_ml") ? volume_ml : null,
  } as Body;
}

/** The last entry that was questioned. Sending the very same one again confirms it. */
let questioned = "";

/** An entry cannot be edited, so a figure that looks wrong is pointed out before it is stored. */
async function question(standard: Standard, body: Body): Promise<void> {
  const params = { path: { id: standard.id } };
  const { findings } = await call(
    api.POST("/standards/{id}/certificates/preview", { params, body }),
  );
  const asked = JSON.stringify([standard.id, findings]);
  if (!findings.length || asked === questioned) return;
  questioned = asked;
  throw Problem.saying([...findings.map(({ message }) => message), t("confirmUnusual")].join("\n"));
}

export async function saveCertificate(
  standard: Standard,
  values: CertificateValues,
): Promise<Entry> {
  const { file } = values;
  const body = certificateBody(standard, values);
  const params = { path: { id: standard.id } };
  await question(standard, body);
  const entry = await call(api.POST("/standards/{id}/certificates", { params, body }));
  if (file) {
    await attachPdf(entry, file).catch((error) =>
      notify(t("notAttached", { why: messageOf(error) }), "yellow"),
    );
  }
  return entry;
}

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

interface Props {
  form: ApiForm<CertificateValues>;
  kind: StandardKind;
  /** Points can be imported once the standard exists. */
  standard?: Standard;
}

export function CertificateFields({ form, kind, standard }: Props) {
  const { unit, months, certified, pointUnits: units } = traitsOf(kind);
  const { points_are, at_unit, value_unit } = form.values;
  const unitChoice = (name: "at_unit" | "value_unit") => (
    <NativeSelect
      size="xs"
      label={label(name)}
      data={units}
      value={form.values[name] ?? unit}
      onChange={({ target }) => form.setFieldValue(name, target.value as PointUnit)}
    />
  );
  const fromFile = (standardId: string) =>
    openCertificatePointsImport({
      standardId,
      onDone: (parsed) =>
        form.setValues((typed) => ({
          points: withRoom(parsed.points.map((point) => ({ ...blankRow(), ...point }))),
          points_are: parsed.points_are,
          at_unit: null,
          value_unit: null,
          issuer: typed.issuer || parsed.issuer || "",
          number: typed.number || parsed.number || "",
          calibrated_on: typed.calibrated_on || parsed.calibrated_on || "",
          valid_until: typed.valid_until || parsed.valid_until,
        })),
    });
  return (
    <>
      <Fields columns={4}>
        <TextField {...named("number")} required />
        <TextField {...named("issuer")} required />
        <DateField {...named("calibrated_on")} required />
        <DateField
          {...named("valid_until")}
          placeholder={t("afterMonths", { count: standard?.interval_months ?? months })}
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
      {!certified && (
        <>
          <ChoiceField
            {...named("points_are")}
            options={[
              { value: "error", label: t("errors"), description: t("errorIs") },
              { value: "correction", label: t("corrections"), description: t("correctionIs") },
            ]}
          />
          <Group gap="sm" align="flex-end">
            {units && unitChoice("at_unit")}
            {units && unitChoice("value_unit")}
            {kind === "balance" && (
              <SelectField {...named("weights_class")} size="xs" w={170} data={CLASSES} clearable />
            )}
            {standard && <ImportButton size="xs" ml="auto" onClick={() => fromFile(standard.id)} />}
          </Group>
          <PointsGrid
            are={points_are ?? null}
            atUnit={at_unit ?? unit}
            valueUnit={value_unit ?? unit}
          />
        </>
      )}
      <Fields>
        <PdfField />
      </Fields>
    </>
  );
}
