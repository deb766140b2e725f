import { useGet } from "@/api";
import type { Standard } from "@/vocabulary";
import { kindFor } from "../standards/kinds";

// prettier-ignore
export const STEPS = [
  "laboratory", "standards", "procedure", "approval", "customer", "instrument", "calibration",
] as const;
export type Step = (typeof STEPS)[number];

// prettier-ignore
export const ROLES = [
  "balance", "liquid_thermometer", "air_thermometer", "barometer", "hygrometer",
] as const;
export type UsualRole = (typeof ROLES)[number];

/** One instrument may take all three. */
export const AIR_ROLES: UsualRole[] = ["air_thermometer", "barometer", "hygrometer"];

/**
 * A thermometer that measures more than temperature is the air's. Failing that, the newer of two
 * is, since the guide asks for the liquid's first.
 */
function byRole(standards: Standard[]): Partial<Record<UsualRole, Standard>> {
  const oldestFirst = standards.toSorted((a, b) => a.created_at.localeCompare(b.created_at));
  const of = (role: UsualRole) => oldestFirst.filter(({ kind }) => kind === kindFor(role));
  const thermometers = of("air_thermometer");
  const air = thermometers.find(({ quantities }) => quantities.length) ?? thermometers[1];
  return {
    ...Object.fromEntries(ROLES.map((role) => [role, of(role)[0]])),
    liquid_thermometer: thermometers.find((one) => one !== air),
    air_thermometer: air,
  };
}

/** How far the set-up has come. It is read from the records, so it resumes in any browser. */
export function useProgress() {
  const many = { query: { limit: 200 } };
  const one = { query: { limit: 1 } };
  const queries = [
    useGet("/laboratory"),
    useGet("/standards", { query: { ...many.query, each_quantity: true } }),
    useGet("/procedures", one),
    useGet("/users", many),
    useGet("/customers", one),
    useGet("/instruments", one),
    useGet("/calibration-sessions", one),
  ] as const;
  const [laboratory, standards, procedures, users, customers, instruments, sessions] = queries;
  const read = () => {
    if (!laboratory.data || !standards.data || !users.data) return undefined;
    if (queries.some((query) => !query.data)) return undefined;
    const holding = (role: "signatory" | "technician") =>
      users.data.items.filter((user) => user.roles.includes(role));
    const found = {
      laboratory: laboratory.data,
      standards: byRole(standards.data.items),
      procedure: procedures.data?.items[0],
      signatories: holding("signatory"),
      customer: customers.data?.items[0],
      instrument: instruments.data?.items[0],
      session: sessions.data?.items.find(({ status }) => status !== "cancelled"),
    };
    // A laboratory that went on to a procedure with one thermometer for both uses is left in peace.
    const needed = ROLES.filter((role) => role !== "air_thermometer" || !found.procedure);
    const done: Record<Step, boolean> = {
      laboratory: !!found.laboratory.name && !!found.laboratory.address,
      standards: needed.every((role) => found.standards[role]?.certificate),
      procedure: !!found.procedure,
      approval:
        found.laboratory.allow_self_approval ||
        found.signatories.some(({ id }) => holding("technician").some((user) => user.id !== id)),
      customer: !!found.customer,
      instrument: !!found.instrument,
      calibration: found.session?.status === "issued",
    };
    return { ...found, done, next: STEPS.find((step) => !done[step]) ?? "calibration" };
  };
  return {
    data: read(),
    error: queries.find((query) => query.error)?.error,
    refetch: () => queries.forEach((query) => void query.refetch()),
  };
}

export type Progress = NonNullable<ReturnType<typeof useProgress>["data"]>;

export interface StepProps {
  progress: Progress;
  onDone: () => void;
}
