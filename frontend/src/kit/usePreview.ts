import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useLanguage } from "@/i18n";

/** Empty text is "no value" to the API, and is left out. */
const stated = (_: string, value: unknown) => (value === "" || value === null ? undefined : value);

/**
 * The server's calculation of a form as it is typed. `body` is null while the form is too
 * incomplete to send. `stale` is true while `data` was computed from earlier values.
 */
export function usePreview<Body, Data>(
  name: string,
  body: Body | null,
  ask: (body: Body, signal: AbortSignal) => Promise<Data>,
) {
  const typed = body === null ? null : JSON.stringify(body, stated);
  const [settled] = useDebouncedValue(typed, 250);
  const query = useQuery({
    queryKey: ["preview", name, settled, useLanguage()],
    queryFn: ({ signal }) => ask(JSON.parse(settled ?? "null"), signal),
    enabled: settled !== null,
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  const asked = typed !== null && settled !== null;
  return {
    data: asked && !query.error ? query.data : undefined,
    error: asked && typed === settled ? query.error : null,
    stale: typed !== null && (typed !== settled || query.isPlaceholderData || query.isLoading),
  };
}
