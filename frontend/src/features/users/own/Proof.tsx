import { me } from "@/api";
import { Form, Note, PasswordField, useApiForm } from "@/kit";
import { t } from "./messages";

interface Props<Data> {
  note?: string;
  submitLabel?: string;
  danger?: boolean;
  submit: (body: { password: string | null }) => Promise<Data>;
  onDone: (data: Data) => void;
  onCancel: () => void;
}

/** Asks for one's password before an act that a passer-by must not be able to do. */
export function Proof<Data>({ note, submit, onDone, submitLabel, ...buttons }: Props<Data>) {
  const form = useApiForm({ initial: { password: "" }, submit, onDone, guard: false });
  return (
    <Form form={form} submitLabel={submitLabel ?? t("next")} {...buttons}>
      {note && <Note>{note}</Note>}
      {me().user.has_password && (
        <PasswordField
          name="password"
          label={t("password")}
          autoComplete="current-password"
          required
          data-autofocus
        />
      )}
    </Form>
  );
}
