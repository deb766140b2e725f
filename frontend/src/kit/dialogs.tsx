import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { common } from "@/i18n";
import { openDialog } from "./dialogStack";
import { TextareaField } from "./textFields";
import { Form, useApiForm } from "./form";

interface Confirmation<Data> {
  title: string;
  message?: ReactNode;
  /** The button: a verb, such as "Withdraw". */
  confirm: string;
  danger?: boolean;
  /** Asks for a written reason: true, or the field's label. */
  reason?: boolean | string;
  action: (reason: string) => Promise<Data> | Data;
  success?: string;
  onDone?: (data: Data) => void;
}

function Confirm<Data>({ close, ...asked }: Confirmation<Data> & { close: () => void }) {
  const form = useApiForm({
    initial: { reason: "" },
    submit: async ({ reason }) => asked.action(reason),
    success: asked.success,
    onDone: (data) => {
      close();
      asked.onDone?.(data);
    },
  });
  const label = typeof asked.reason === "string" ? asked.reason : common("reason");
  // Not "Cancel": what is being confirmed may itself be a cancellation.
  return (
    <Form
      form={form}
      submitLabel={asked.confirm}
      danger={asked.danger}
      onCancel={close}
      cancelLabel={common("back")}
    >
      {asked.message && (
        <Text component="div" size="sm">
          {asked.message}
        </Text>
      )}
      {asked.reason && <TextareaField name="reason" label={label} required data-autofocus />}
    </Form>
  );
}

/** Asks before acting. A refusal shows in the dialog, which keeps what was written. */
export function confirmAction<Data>(asked: Confirmation<Data>): void {
  openDialog(asked.title, (close) => <Confirm {...asked} close={close} />, "md");
}
