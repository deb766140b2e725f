import { api, call, useGet } from "@/api";
import { catalogue } from "@/i18n";
import { PasswordField } from "@/kit";
import { LockedKey } from "../settings/keyForms";

const t = catalogue({
  password: { en: "Your password", pt: "Sua senha", ptPT: "A sua palavra-passe" },
});

/** What must come before the signature: unlocking one's key, and the password where it is asked. */
export function SigningFields({ focus }: { focus: boolean }) {
  const asked = useGet("/signing-keys/status").data?.password_at_approval;
  return (
    <>
      <LockedKey />
      {asked && (
        <PasswordField
          name="password"
          label={t("password")}
          // A browser that filled it in would let a passer-by approve.
          autoComplete="one-time-code"
          required
          autoFocus={focus}
          data-autofocus={focus || undefined}
        />
      )}
    </>
  );
}

export async function confirmApproval(sessions: { id: string }[], password: string | null) {
  if (!password) return;
  const body = { password, session_ids: sessions.map(({ id }) => id) };
  await call(api.POST("/calibration-sessions/confirm-approval", { body }));
}
