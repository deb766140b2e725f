import { CloseButton, Group, Stack, Text } from "@mantine/core";
import { api, call, can, type Schema } from "@/api";
import { today } from "@/i18n";
import {
  DateField,
  Fields,
  Form,
  openDialog,
  RecordPicker,
  TextareaField,
  useApiForm,
  useField,
} from "@/kit";
import { describeItem, field, own } from "@/vocabulary";
import { t } from "./messages";
import type { Request } from "./RequestList";

type Instrument = Schema<"InstrumentRef"> & { customer_id?: string };

const nameOf = (item: Instrument) => `${item.identification} · ${describeItem(item)}`;

function Instruments() {
  const { value, onChange, error } = useField("instruments");
  const chosen: Instrument[] = value;
  const others = (id: string) => chosen.filter((item) => item.id !== id);
  return (
    <Stack gap={4}>
      <RecordPicker
        // A new picker after each choice, so that its text is cleared.
        key={chosen.length}
        label={field("instrument_ids")}
        withAsterisk
        placeholder={t("addInstrument")}
        path="/instruments"
        query={{ customer_id: chosen[0]?.customer_id }}
        labelOf={nameOf}
        detailOf={(item) => (can("read") ? item.customer.name : item.serial_number)}
        error={error}
        onChange={(_, item) => item && onChange([...others(item.id), item])}
      />
      {chosen.map((item) => (
        <Group
          key={item.id}
          justify="space-between"
          wrap="nowrap"
          bg="var(--shade)"
          pl="sm"
          bdrs="sm"
        >
          <Text size="sm">{nameOf(item)}</Text>
          <CloseButton
            aria-label={t("remove", { name: item.identification })}
            onClick={() => onChange(others(item.id))}
          />
        </Group>
      ))}
    </Stack>
  );
}

interface Props {
  instruments?: Instrument[];
  onDone: (request: Request) => void;
}

function RequestForm({ instruments = [], onDone, close }: Props & { close: () => void }) {
  const form = useApiForm({
    initial: { instruments, wanted_by: "", note: "" },
    validate: (values) => ({ instruments: values.instruments.length ? null : t("noInstrument") }),
    fieldOf: (path) => path.replace(/^instrument_ids.*/, "instruments"),
    submit: ({ instruments: chosen, ...rest }) =>
      call(
        api.POST("/calibration-requests", {
          body: { ...rest, instrument_ids: chosen.map(({ id }) => id) },
        }),
      ),
    success: t("sent"),
    onDone: (request) => {
      close();
      onDone(request);
    },
  });
  return (
    <Form form={form} onCancel={close} submitLabel={t(can("read") ? "enter" : "send")}>
      <Instruments />
      <Fields>
        <DateField {...own("wanted_by")} minDate={today()} />
      </Fields>
      <TextareaField {...own("note")} />
    </Form>
  );
}

export const openRequestForm = (props: Props) =>
  openDialog(t(can("read") ? "enter" : "ask"), (close) => <RequestForm {...props} close={close} />);
