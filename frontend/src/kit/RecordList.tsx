import { Box, Button, Group, TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { Search } from "lucide-react";
import { lazy, Suspense, useState, type ReactNode } from "react";
import { useSearchParams } from "react-router";
import { useList, type Item, type ListParams, type ListPath, type Query } from "@/api";
import { catalogue } from "@/i18n";
import { DataTable, type DataTableProps } from "./DataTable";
import type { Filter } from "./FilterInput";
import { Page, Section, type PageProps } from "./Page";
import { Empty, ErrorAlert, Loading } from "./states";
import { useUrlState } from "./url";

const t = catalogue({
  more: { en: "Show more", pt: "Mostrar mais" },
  noMatch: {
    en: "Nothing matches this search or these filters.",
    pt: "Nada corresponde a esta busca ou a estes filtros.",
    ptPT: "Nada corresponde a esta pesquisa ou a estes filtros.",
  },
});

export type { Filter };

// Home has lists and no filters, and its first load has no room for them.
const FilterInput = lazy(() => import("./FilterInput"));

/** A search box that keeps its text in the URL's `q`. */
export function SearchBox({ label, autoFocus }: { label: string; autoFocus?: boolean }) {
  const [q, setQ] = useUrlState("q");
  const [typed, setTyped] = useState<string | null>(null);
  const publish = useDebouncedCallback(setQ, 200);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      autoFocus={autoFocus}
      maxLength={200}
      leftSection={<Search size={15} />}
      flex="1 1 14rem"
      value={typed ?? q}
      onChange={({ target }) => {
        setTyped(target.value);
        publish(target.value);
      }}
      onBlur={() => {
        publish.flush();
        if (typed === q) setTyped(null);
      }}
    />
  );
}

export interface RecordListProps<Path extends ListPath> extends Omit<
  DataTableProps<Item<Path>>,
  "rows"
> {
  path: Path;
  /** Fixed parameters. A filter of the same name overrides one. */
  params?: ListParams;
  /** The search box's placeholder. Without it there is no box. */
  search?: string;
  filters?: Filter[];
  /** Says what belongs here, when there is nothing yet. */
  empty: ReactNode;
  emptyAction?: ReactNode;
  /** Controls that act on the list as filtered, such as an export. */
  tools?: (query: Query, rows: Item<Path>[]) => ReactNode;
}

/** A list from the API with search, filters, paging and its empty, loading and error states. */
export function RecordList<Path extends ListPath>(props: RecordListProps<Path>) {
  const { path, params, search, filters = [], columns, to, empty, emptyAction, tools } = props;
  const [url] = useSearchParams();
  const names = [...(search ? ["q"] : []), ...filters.map((filter) => filter.name)];
  const chosen = names.filter((name) => url.get(name)).map((name) => [name, url.get(name)]);
  const query: Query = { ...params?.query, ...Object.fromEntries(chosen) };
  const list = useList(path, { ...params, query });
  return (
    <div aria-busy={list.isFetching}>
      {(names.length > 0 || tools) && (
        <Group gap="xs" p="sm">
          {search && <SearchBox label={search} />}
          <Suspense>
            {filters.map((filter) => (
              <FilterInput key={filter.name} filter={filter} />
            ))}
          </Suspense>
          {tools?.(query, list.items)}
        </Group>
      )}
      {list.error && (
        <Box p="sm">
          <ErrorAlert error={list.error} onRetry={() => list.refetch()} />
        </Box>
      )}
      {list.isPending && <Loading />}
      {list.items.length > 0 && (
        <DataTable rows={list.items} columns={columns} to={to} cards={props.cards ?? true} />
      )}
      {list.isSuccess && !list.items.length && (
        <Empty action={!chosen.length && emptyAction}>{chosen.length ? t("noMatch") : empty}</Empty>
      )}
      {list.hasNextPage && (
        <Group justify="center" p="xs">
          <Button
            variant="subtle"
            size="compact-sm"
            loading={list.isFetchingNextPage}
            onClick={() => list.fetchNextPage()}
          >
            {t("more")}
          </Button>
        </Group>
      )}
    </div>
  );
}

export function ListPage<Path extends ListPath>(props: PageProps & RecordListProps<Path>) {
  return (
    <Page {...props}>
      {props.children}
      <Section flush>
        <RecordList {...props} />
      </Section>
    </Page>
  );
}
