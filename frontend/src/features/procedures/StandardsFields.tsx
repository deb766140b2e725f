import { useGet, type Schema } from "@/api";
import { standardRoleName } from "@/i18n";
import { ErrorAlert, Fields, RecordField } from "@/kit";
import { kindFor, standardName, type Role } from "../standards/kinds";

type Method = Schema<"ProcedureOut">["method"];

/** The standards that a method needs. */
export function useRoles(method: Method | undefined, weighing: string | undefined) {
  const methods = useGet("/methods");
  const found = methods.data?.items.find(({ name }) => name === method);
  const more = weighing === "substitution" ? found?.substitution_roles : [];
  const roles: Role[] = [...new Set([...(found?.roles ?? []), ...(more ?? [])])];
  return { ...methods, roles, method: found };
}

export function StandardsFields({ method, weighing }: { method?: Method; weighing?: string }) {
  const { roles, error, refetch } = useRoles(method, weighing);
  if (error) return <ErrorAlert error={error} onRetry={refetch} />;
  return (
    <Fields columns={3}>
      {roles.map((role) => (
        <RecordField
          key={role}
          name={`settings.standards.${role}`}
          label={standardRoleName(role)}
          path="/standards"
          query={{ kind: kindFor(role) }}
          labelOf={standardName}
        />
      ))}
    </Fields>
  );
}

/** Without the roles left blank, which the API takes as absent keys. */
export const chosenStandards = (standards: Record<string, string | null> = {}) =>
  Object.fromEntries(Object.entries(standards).filter(([, id]) => id)) as Record<string, string>;
