import { Fields, RecordField } from "@/kit";
import { standardName, standardRoleName, type Method } from "@/vocabulary";
import type { Role } from "../standards/kinds";
import { definedRoles, type Definition } from "./definition/definition";

type Chosen = { weighing?: string; water_formula?: string; definition?: Definition | null };

/** The standards that a method needs. */
export function rolesOf(method: Method, settings?: Chosen): Role[] {
  const measured = method.uses_water && settings?.water_formula === "measured";
  const more: Role[] = [
    ...(settings?.definition ? definedRoles(settings.definition) : []),
    ...(settings?.weighing === "substitution" ? method.substitution_roles : []),
    ...(measured ? (["water_density"] as const) : []),
  ];
  return [...new Set([...method.roles, ...more, ...method.optional_roles])];
}

export function StandardsFields({ method, settings }: { method: Method; settings?: Chosen }) {
  return (
    <Fields columns={3}>
      {rolesOf(method, settings).map((role) => (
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
