import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { api, call, type Schema } from "@/api";
import { common } from "@/i18n";
import { Form, TextareaField, TextField, useApiForm } from "@/kit";
import { named } from "@/vocabulary";

interface Props {
  /** Its worksheet, or the calibration that it comes from. */
  given: Partial<Schema<"BudgetIn">>;
  close: () => void;
  onSaved?: () => void;
  children?: ReactNode;
}

/** Names a budget that was made elsewhere, saves it, and opens it. */
export function SaveForm({ given, close, onSaved, children }: Props) {
  const navigate = useNavigate();
  const { worksheet, ...fields } = given;
  const form = useApiForm({
    initial: { name: "", description: "", ...fields },
    submit: (values) => call(api.POST("/budgets", { body: { ...values, worksheet } })),
    success: common("saved"),
    onDone: ({ id }) => {
      close();
      onSaved?.();
      void navigate(`/budgets/${id}`);
    },
  });
  return (
    <Form form={form} onCancel={close}>
      {children}
      <TextField {...named("name")} required />
      <TextareaField {...named("description")} />
    </Form>
  );
}
