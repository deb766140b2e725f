import { useGet, useList } from "@/api";

/** The procedures that apply to an instrument, and the likeliest of them. */
export function useProcedures(id: string) {
  const enabled = !!id;
  const kind = useGet("/instruments/{id}", { path: { id } }, { enabled }).data?.kind;
  const own = useGet(
    "/calibration-sessions",
    { query: { instrument_id: id, limit: 10 } },
    { enabled },
  );
  const recent = useGet("/calibration-sessions");
  const methods = useGet("/methods");
  const all = useList("/procedures", { query: { limit: 200 } });
  const queries = [own, recent, methods, all];
  const error = queries.find((query) => query.error)?.error;
  if (!kind || queries.some((query) => !query.data)) return { error };

  const usable = all.items.filter(
    ({ method, kinds }) =>
      (kinds?.includes(kind) ?? true) &&
      methods.data?.items.some((one) => one.name === method && one.kinds.includes(kind)),
  );
  const earlier = [...(own.data?.items ?? []), ...(recent.data?.items ?? [])];
  const [likely] = [
    ...earlier
      .filter(({ instrument }) => instrument.kind === kind)
      .flatMap(({ procedure }) => usable.filter((one) => one.id === procedure.id)),
    ...usable.filter(({ kinds }) => kinds),
  ];
  return {
    usable,
    likely: (likely ?? (usable.length === 1 ? usable[0] : undefined))?.id,
    open: own.data?.items.find(({ status }) => status === "draft" || status === "submitted"),
  };
}
