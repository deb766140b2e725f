import { useParams, useSearchParams } from "react-router";

/** One query parameter as state; "" when absent. */
export function useUrlState(name: string): [string, (value: string | null) => void] {
  const [params, setParams] = useSearchParams();
  const set = (value: string | null) => {
    // The address itself, since `params` is stale when two are set in one event.
    const next = new URLSearchParams(window.location.search);
    if (value) next.set(name, value);
    else next.delete(name);
    setParams(next, { replace: true });
  };
  return [params.get(name) ?? "", set];
}

/** The `:id` of the route. */
export const useRouteId = (): string => useParams().id ?? "";
