import { notifications } from "@mantine/notifications";
import {
  keepPreviousData,
  QueryClient,
  useInfiniteQuery,
  useMutation,
  useQuery,
} from "@tanstack/react-query";
import { common, useLanguage } from "@/i18n";
import { api, call, type Paths } from "./client";
import type { Query } from "./files";
import { messageOf, Problem } from "./problem";

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server may be on this machine or network while the browser believes it is offline.
    queries: {
      networkMode: "always",
      refetchOnReconnect: true,
      retry: (count, error) => count < 1 && error instanceof Problem && error.passing,
    },
    mutations: { networkMode: "always" },
  },
});

/** Loads again whatever is on screen. Any change may show anywhere, so every change calls it. */
export const refresh = () => queryClient.invalidateQueries();

export type Answer<Path extends keyof Paths> = Paths[Path] extends {
  get: { responses: { 200: { content: { "application/json": infer Data } } } };
}
  ? Data
  : never;

export type GetPath = { [P in keyof Paths]: [Answer<P>] extends [never] ? never : P }[keyof Paths];
export type ListPath = {
  [P in GetPath]: Answer<P> extends { items: unknown[] } ? P : never;
}[GetPath];
export type Item<Path extends ListPath> =
  Answer<Path> extends { items: (infer Row)[] } ? Row : never;
export type Params<Path extends GetPath> = Paths[Path] extends { get: { parameters: infer Given } }
  ? Given
  : never;

/** The parameters of a list whose filters come from the URL as plain strings. */
export interface ListParams {
  path?: Record<string, string>;
  query?: Query;
}

function get<Data>(path: string, params: unknown, signal: AbortSignal): Promise<Data> {
  return call(api.GET(path as never, { params, signal } as never)) as Promise<Data>;
}

export function useGet<Path extends GetPath>(
  path: Path,
  params?: Params<Path>,
  options: { enabled?: boolean; keepPrevious?: boolean; refetchInterval?: number } = {},
) {
  const { keepPrevious, ...rest } = options;
  return useQuery({
    queryKey: [path, params, useLanguage()],
    queryFn: ({ signal }) => get<Answer<Path>>(path, params, signal),
    // A change of language alone keeps the page, and what was typed on it, in place.
    placeholderData: (previous, query) =>
      keepPrevious || JSON.stringify(query?.queryKey[1]) === JSON.stringify(params)
        ? previous
        : undefined,
    ...rest,
  });
}

/** A paged list. `items` holds every page loaded so far. */
export function useList<Path extends ListPath>(
  path: Path,
  params: ListParams = {},
  options: { enabled?: boolean } = {},
) {
  const pages = useInfiniteQuery({
    queryKey: [path, params, useLanguage(), "pages"],
    queryFn: ({ signal, pageParam }) =>
      get<{ items: Item<Path>[]; next?: string | null }>(
        path,
        { ...params, query: { ...params.query, cursor: pageParam } },
        signal,
      ),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next ?? undefined,
    placeholderData: keepPreviousData,
    ...options,
  });
  return { ...pages, items: pages.data?.pages.flatMap((page) => page.items) ?? [] };
}

export function notify(message: string, color: "green" | "red" | "yellow" = "green"): void {
  notifications.show({
    message,
    color,
    withBorder: true,
    autoClose: color === "green" ? 3500 : 10_000,
    closeButtonProps: { "aria-label": common("close") },
  });
}

export const notifyError = (error: unknown) => notify(messageOf(error), "red");

/** A button's action: shows a refusal as a notification and refreshes the screen. */
export function useAction<Data, Input = void>(
  action: (input: Input) => Promise<Data>,
  options: { success?: string; onDone?: (data: Data) => void } = {},
) {
  return useMutation({
    mutationFn: action,
    onError: notifyError,
    onSuccess: (data) => {
      if (options.success) notify(options.success);
      options.onDone?.(data);
    },
    onSettled: () => void refresh(),
  });
}
