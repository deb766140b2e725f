import { api, call, type Schema } from "@/api";
import { Form, hint, IntegerField, Note, openDialog, TextareaField, useApiForm } from "@/kit";
import { describeItem } from "@/vocabulary";
import type { Instrument } from "./InstrumentForm";
import { t } from "./messages";
import { following } from "./numbering";

const MOST = 500;

interface Props {
  model: Schema<"InstrumentRef">;
  onDone?: (made: Instrument[]) => void;
  close: () => void;
}

const parse = (text: string | null) =>
  (text ?? "").split("\n").flatMap((line) => {
    const [identification, ...serial] = line.split(/[\t;]/).map((part) => part.trim());
    return line.trim()
      ? { identification: identification!, serial_number: serial.join(" ").trim() || null }
      : [];
  });

function Copies({ model, onDone, close }: Props) {
  const form = useApiForm({
    initial: { count: "" as number | string, items: "" },
    submit: ({ items }) =>
      call(
        api.POST("/instruments/{id}/copies", {
          params: { path: { id: model.id } },
          body: { items: parse(items) },
        }),
      ),
    onDone: ({ items }) => {
      close();
      onDone?.(items);
    },
  });
  form.watch("count", ({ value }) =>
    form.setFieldValue(
      "items",
      following(model.identification, Math.min(Number(value) || 0, MOST)).join("\n"),
    ),
  );
  return (
    <Form
      form={form}
      onCancel={close}
      submitLabel={t("makeCopies", { count: parse(form.values.items).length })}
    >
      <Note>{t("copiesHelp", { what: describeItem(model) })}</Note>
      <IntegerField name="count" label={t("howMany")} min={1} max={MOST} w={140} data-autofocus />
      <TextareaField
        name="items"
        label={t("copyNames")}
        {...hint(t("copyNamesHelp"))}
        minRows={4}
        maxRows={12}
        required
      />
    </Form>
  );
}

export const openCopies = (model: Props["model"], onDone?: Props["onDone"]) =>
  openDialog(
    t("copiesTitle", { name: model.identification }),
    (close) => <Copies model={model} onDone={onDone} close={close} />,
    "md",
  );
