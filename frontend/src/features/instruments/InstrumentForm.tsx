import { Fieldset, Stack, Text } from "@mantine/core";
import { api, asSeen, call, useGet, type Schema } from "@/api";
import { common, today } from "@/i18n";
import {
  choices,
  DateField,
  DecimalField,
  Fields,
  Form,
  IntegerField,
  Loaded,
  openDialog,
  RecordField,
  SelectField,
  TextField,
  useApiForm,
  hint,
  Tucked,
  valuesOf,
  type FormProps,
} from "@/kit";
import {
  kindName,
  label,
  LISTED_MATERIALS,
  materialName,
  named,
  purposeName,
  servedNames,
} from "@/vocabulary";
import { FurtherLimits } from "./FurtherLimits";
import { Intervals } from "./Intervals";
import { t } from "./messages";

export type Instrument = Schema<"InstrumentOut">;
type Body = Schema<"InstrumentIn">;
export type Traits = Schema<"KindOut">;

export const MATERIALS = [...LISTED_MATERIALS, "other"] as const;

const volumetric = (traits: Traits) => !!traits.use;
const ranged = (traits: Traits) => traits.ranged;
const solid = (traits: Traits) => volumetric(traits) || traits.kind === "sinker";
const scaled = (traits: Traits) => traits.graduated || traits.piston;
const sample = (traits: Traits) => traits.kind === "liquid-sample";
const weighs = (traits?: Traits) => !!traits?.fields.includes("intervals");
const made = (traits: Traits) => !sample(traits);
const read = (traits: Traits) => traits.meniscus || traits.kind === "pycnometer";

/** The fields that only some kinds have. */
const FITS = {
  model: made,
  serial_number: made,
  lot: sample,
  sampled_on: sample,
  unit: ranged,
  range_max: ranged,
  material: volumetric,
  use: volumetric,
  accuracy_class: ranged,
  expansion_per_c: solid,
  expansion_half_width_per_c: solid,
  error_limit: ranged,
  limits_source: ranged,
  further_limits: ranged,
  volume_per_pct: (traits: Traits) => traits.kind === "butyrometer",
  range_min: (traits: Traits) => scaled(traits) && !weighs(traits),
  division: scaled,
  intervals: () => false,
  random_error_limit: (traits: Traits) => traits.piston,
  neck_diameter_mm: read,
  line_thickness_mm: read,
  meniscus_half_width: read,
  interval_months: (traits: Traits) => traits.interval_months !== null,
};
type Particular = keyof typeof FITS;
const PARTICULAR = Object.keys(FITS) as Particular[];

/** Whether the nominal value of such an item, if it has one, is a volume. */
export const isVolume = (traits?: Traits): boolean => !traits?.ranged || volumetric(traits);

export const lacksMeniscus = (item: Partial<Body>, traits?: Traits): boolean =>
  !!traits?.meniscus && !item.meniscus_half_width && !item.neck_diameter_mm && !item.division;

interface Props extends FormProps<Instrument> {
  instrument?: Instrument;
  /** What a new one starts with. */
  defaults?: Partial<Body>;
  /** Insists on all that a calibration will need. */
  complete?: boolean;
}

function KnownKinds({
  kinds,
  instrument,
  defaults,
  complete,
  onDone,
  ...buttons
}: Props & { kinds: Traits[] }) {
  const traitsOf = (kind: string) => kinds.find((one) => one.kind === kind);
  // A value already on record stays on screen, so that saving never drops it unseen.
  const fits = (name: Particular, kind: string) => {
    const traits = traitsOf(kind);
    const own = traits && (FITS[name](traits) || traits.fields.includes(name));
    return !!traits && (own || instrument?.[name] != null);
  };
  const usual = (kind: string) => {
    const traits = traitsOf(kind);
    const volume = traits?.service === "microvolume" ? "µL" : "mL";
    const small = isVolume(traits) && (traits?.units.includes("µL") ?? true);
    return { use: traits?.use, unit: small ? volume : traits?.units[0] };
  };
  const form = useApiForm({
    // prettier-ignore
    initial: valuesOf<Body>([
      "customer_id", "kind", "identification", "description", "manufacturer", "channels",
      ...PARTICULAR,
    ], instrument, { ...usual(defaults?.kind ?? ""), ...defaults }),
    validate: (values) => {
      const traits = traitsOf(values.kind);
      const zero = traits?.meniscus && Number(values.meniscus_half_width || 1) === 0;
      const variable =
        traits?.graduated || Number(values.range_min || NaN) < Number(values.range_max);
      const undivided = traits?.piston && !traits.meniscus && variable && !values.division;
      return {
        meniscus_half_width: zero
          ? t("notZero")
          : complete && lacksMeniscus(values, traits) && t("meniscusMissing"),
        division: complete && undivided && t("divisionMissing"),
      };
    },
    submit: (values) => {
      const body: Body = { ...values };
      for (const name of PARTICULAR) if (!fits(name, values.kind)) body[name] = null;
      if (values.kind !== "multichannel-micropipette") body.channels = 1;
      return instrument
        ? call(api.PATCH("/instruments/{id}", { ...asSeen(instrument), body }))
        : call(api.POST("/instruments", { body }));
    },
    success: complete ? undefined : common("saved"),
    onDone,
  });
  form.watch("kind", ({ value }) => {
    form.setFieldValue("use", usual(value).use);
    // A nominal value already typed keeps its unit, if the new kind can have it.
    const typed = form.getValues();
    const kept =
      typed.range_max && (traitsOf(value)?.units.some((one) => one === typed.unit) ?? true);
    if (!kept) form.setFieldValue("unit", usual(value).unit);
  });
  const { kind, material, error_limit, random_error_limit, expansion_per_c } = form.values;
  const unit = form.values.unit ?? undefined;
  const traits = traitsOf(kind);
  const volume = isVolume(traits);
  const has = (name: Particular) => fits(name, kind);
  const unlisted = kind === "sinker" ? !instrument?.material : material === "other";
  const start = (
    <DecimalField
      name="range_min"
      label={volume ? t("least") : label("range_min")}
      unit={unit}
      required={traits?.scaled_from}
      {...(traits?.graduated ? {} : hint(t("fixed")))}
    />
  );
  const expansion = (
    <DecimalField
      {...named("expansion_per_c")}
      unit="°C⁻¹"
      {...hint(t("exponent"))}
      required={unlisted}
      placeholder={unlisted ? "" : t("fromMaterial")}
    />
  );
  return (
    <Form form={form} {...buttons}>
      <Fields columns={3}>
        <RecordField
          {...named("customer_id")}
          path="/customers"
          labelOf={(customer) => customer.name}
          required
        />
        <SelectField
          {...named("kind")}
          data={choices(servedNames("kinds"), kindName)}
          searchable
          selectFirstOptionOnChange
          required
        />
        <TextField
          {...named("identification")}
          {...hint(t("identificationHelp"))}
          required
          data-autofocus={kind ? true : undefined}
        />
        <TextField {...named("manufacturer")} />
        {(!kind || has("model")) && <TextField {...named("model")} />}
        {(!kind || has("serial_number")) && <TextField {...named("serial_number")} />}
        {has("lot") && <TextField name="lot" label={t("lot")} />}
        {has("sampled_on") && (
          <DateField name="sampled_on" label={t("sampled_on")} maxDate={today()} />
        )}
      </Fields>
      <TextField {...named("description")} />
      {has("range_max") && (
        <Fields columns={3}>
          {traits?.scaled_from && start}
          <DecimalField
            name="range_max"
            label={
              traits?.scaled_from
                ? label("range_max")
                : t(volume ? "nominal" : weighs(traits) ? "capacity" : "nominalValue")
            }
            required={traits?.ranged}
          />
          <SelectField {...named("unit")} data={traits?.units} required={traits?.ranged} />
          {(volume || has("material")) && (
            <SelectField
              {...named("material")}
              data={choices(MATERIALS, materialName)}
              required={!!traits?.use}
            />
          )}
          {has("range_min") && !traits?.scaled_from && start}
          {has("division") && (
            <DecimalField {...named("division")} unit={unit} required={weighs(traits)} />
          )}
          {kind === "multichannel-micropipette" && <IntegerField {...named("channels")} required />}
          {volume && (
            <SelectField {...named("use")} data={choices(["contain", "deliver"], purposeName)} />
          )}
          <TextField {...named("accuracy_class")} />
          {has("volume_per_pct") && <DecimalField {...named("volume_per_pct")} unit={unit} />}
          {unlisted && expansion}
        </Fields>
      )}
      {has("intervals") && <Intervals unit={unit} />}
      {unlisted && !has("range_max") && <Fields columns={3}>{expansion}</Fields>}
      {(has("meniscus_half_width") || has("neck_diameter_mm")) && (
        <Fieldset legend={t("meniscus")} p="sm" pt={4}>
          <Stack gap="xs">
            <Text size="xs" c="dimmed">
              {t(traits?.graduated ? "meniscusGraduated" : "meniscusHelp")}
            </Text>
            <Fields columns={3}>
              <DecimalField {...named("neck_diameter_mm")} unit="mm" />
              <DecimalField {...named("line_thickness_mm")} unit="mm" />
              <DecimalField {...named("meniscus_half_width")} unit={unit} />
            </Fields>
          </Stack>
        </Fieldset>
      )}
      {has("interval_months") && (
        <Tucked
          title={t("more")}
          filled={
            !!(
              error_limit ||
              random_error_limit ||
              form.values.further_limits ||
              (expansion_per_c && !unlisted)
            )
          }
        >
          <Fields columns={3}>
            {has("error_limit") && (
              <DecimalField {...named("error_limit")} unit={unit} placeholder={t("fromTables")} />
            )}
            {has("random_error_limit") && (
              <DecimalField
                {...named("random_error_limit")}
                unit={unit}
                placeholder={t("fromTables")}
              />
            )}
            {has("limits_source") && (error_limit || random_error_limit) && (
              <TextField {...named("limits_source")} {...hint(t("ownLimitsHelp"))} />
            )}
            <IntegerField
              {...named("interval_months")}
              placeholder={`${traits?.interval_months ?? ""}`}
            />
            {has("expansion_per_c") && !unlisted && expansion}
            {has("expansion_half_width_per_c") && (
              <DecimalField
                {...named("expansion_half_width_per_c")}
                unit="°C⁻¹"
                placeholder="5 %"
              />
            )}
          </Fields>
          {has("further_limits") && <FurtherLimits unit={unit} volume={volume} />}
        </Tucked>
      )}
    </Form>
  );
}

export function InstrumentForm(props: Props) {
  const kinds = useGet("/instrument-kinds");
  return <Loaded query={kinds}>{({ items }) => <KnownKinds {...props} kinds={items} />}</Loaded>;
}

export function openInstrument(props: Partial<Props>): void {
  openDialog(
    t(props.instrument ? "edit" : "add"),
    (close) => (
      <InstrumentForm
        {...props}
        onCancel={close}
        onDone={(saved) => {
          close();
          props.onDone?.(saved);
        }}
      />
    ),
    820,
  );
}
