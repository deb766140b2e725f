import { Badge } from "@mantine/core";
import { api, asSeen, call, type Schema } from "@/api";
import { formatDate, today } from "@/i18n";
import { UncertainFields } from "@/inputs";
import {
  CheckboxField,
  DateField,
  DecimalField,
  Fields,
  Form,
  openDialog,
  RecordField,
  TextField,
  useApiForm,
  ArchivedBadge,
  valuesOf,
} from "@/kit";
import { own, named, standardName } from "@/vocabulary";
import { t } from "./messages";

type Batch = Schema<"WaterBatchOut">;

export function BatchBadge({ batch }: { batch: Batch }) {
  if (batch.archived) return <ArchivedBadge record={batch} />;
  if (batch.usable) return <Badge color="green">{t("usable")}</Badge>;
  return <Badge color="gray">{t(batch.use_until < today() ? "expired" : "unusable")}</Badge>;
}

export const periodOf = (batch: Batch): string =>
  t("between", { from: formatDate(batch.prepared_on), to: formatDate(batch.use_until) });

interface Props {
  batch?: Batch;
  onDone?: (batch: Batch) => void;
}

function BatchForm({ batch, onDone, close }: Props & { close: () => void }) {
  const form = useApiForm({
    initial: {
      ...valuesOf<Schema<"WaterBatchIn">>(
        [
          "code",
          "description",
          "prepared_on",
          "use_until",
          "conductivity_us_per_cm",
          "conductivity_meter",
          "conductivity_reference",
          "density_at_c",
          "density_standard_id",
        ],
        batch,
        { prepared_on: today() },
      ),
      density: batch?.density ?? { value: "" },
      measured: !!batch?.density,
    },
    submit: ({ measured, ...values }) => {
      const body = measured
        ? values
        : { ...values, density: null, density_at_c: null, density_standard_id: null };
      return batch
        ? call(api.PATCH("/water-batches/{id}", { ...asSeen(batch), body }))
        : call(api.POST("/water-batches", { body }));
    },
    onDone: (saved) => {
      close();
      onDone?.(saved);
    },
  });
  return (
    <Form form={form} onCancel={close}>
      <Fields>
        <TextField {...named("code")} required data-autofocus />
        <TextField {...named("description")} />
      </Fields>
      <Fields columns={3}>
        <DateField {...own("prepared_on")} required />
        <DateField {...own("use_until")} required />
        <DecimalField {...own("conductivity_us_per_cm")} unit="µS/cm" />
      </Fields>
      {form.values.conductivity_us_per_cm && (
        <Fields>
          <TextField {...own("conductivity_meter")} required={!batch} />
          <TextField {...own("conductivity_reference")} />
        </Fields>
      )}
      <CheckboxField name="measured" label={t("measured")} />
      {form.values.measured && (
        <>
          <UncertainFields {...own("density")} unit="g/mL" />
          <Fields>
            <DecimalField {...own("density_at_c")} unit="°C" required />
            <RecordField
              {...own("density_standard_id")}
              path="/standards"
              query={{ role: "water_density" }}
              labelOf={standardName}
            />
          </Fields>
        </>
      )}
    </Form>
  );
}

export const openBatchForm = (props: Props) =>
  openDialog(
    props.batch?.code ?? t("add"),
    (close) => <BatchForm {...props} close={close} />,
    "xl",
  );
