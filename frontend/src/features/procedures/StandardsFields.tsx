import { useGet, type Schema } from "@/api";
import { ErrorAlert, Fields, RecordField } from "@/kit";
import { standardRoleName, standardName } from "@/vocabulary";
import type { Role } from "../standards/kinds";

type Method = Schema<"ProcedureOut">["method"];
type Chosen = { weighing?: string; water_formula?: string };

/** The standards that a method needs. */
export function useRoles(method: Method | undefined, settings?: Chosen) {
  const methods = useGet("/methods");
  const found = methods.data?.items.find(({ name }) => name === method);
  const more: Role[] = [
    ...((settings?.weighing === "substitution" && found?.substitution_roles) || []),
    ...(found?.uses_water && settings?.water_formula === "measured"
      ? (["water_density"] as const)
      : []),
  ];
  const roles: Role[] = [...new Set([...(found?.roles ?? []), ...more])];
  return { ...methods, roles, method: found };
}

export function StandardsFields({ method, settings }: { method?: Method; settings?: Chosen }) {
  const { roles, error, refetch } = useRoles(method, settings);
  if (error) return <ErrorAlert error={error} onRetry={refetch} />;
  return (
    <Fields columns={3}>
      {roles.map((role) => (
        <RecordField
          key={role}
          name={`settings.standards.${role}`}
          label={standardRoleName(role)}
          path="/standards"
          query={{ role }}
          labelOf={standardName}
        />
      ))}
    </Fields>
  );
}

/** Without the roles left blank, which the API takes as absent keys. */
export const chosenStandards = (standards: Record<string, string | null> = {}) =>
  Object.fromEntries(Object.entries(standards).filter(([, id]) => id)) as Record<string, string>;
