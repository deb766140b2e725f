import { PasswordField, hint } from "@/kit";
import { t } from "./messages";

/** Validates the field `repeated` against the field `name`. */
export const repeats =
  <Name extends string>(name: Name) =>
  (values: Record<Name | "repeated", string>) =>
    values[name] === values.repeated ? {} : { repeated: t("passwordsDiffer") };

/** A password, typed twice: nobody else can put right a slip in one's own. */
export function NewPasswordFields(field: { name: string; label: string }) {
  return (
    <>
      <PasswordField {...field} {...hint(t("passwordHelp"))} autoComplete="new-password" required />
      <PasswordField
        name="repeated"
        label={t("repeatPassword")}
        autoComplete="new-password"
        required
      />
    </>
  );
}
