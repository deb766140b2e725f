import { Loader, Select, Text, type SelectProps } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { messageOf, useGet, useList, type Item, type ListPath, type Query } from "@/api";
import { catalogue, common } from "@/i18n";

const t = catalogue({
  none: { en: "Nothing found", pt: "Nada encontrado" },
  type: { en: "Type to search", pt: "Digite para buscar", ptPT: "Escreva para pesquisar" },
});

export interface RecordPickerProps<Path extends ListPath> extends Omit<
  SelectProps,
  "value" | "onChange" | "data"
> {
  path: Path;
  query?: Query;
  value?: string | null;
  onChange?: (id: string | null, record?: Item<Path>) => void;
  labelOf: (record: Item<Path>) => string;
  /** A second, quieter line under each option. */
  detailOf?: (record: Item<Path>) => string | null | undefined;
}

/** Chooses one record of a list by searching on the server. Its value is the record's id. */
export function RecordPicker<Path extends ListPath>(props: RecordPickerProps<Path>) {
  const { path, query, value, onChange, labelOf, detailOf, ...rest } = props;
  type Row = Item<Path> & { id: string };
  const [typed, setTyped] = useState("");
  const [opened, setOpened] = useState(false);
  const [q] = useDebouncedValue(typed, 150);
  const list = useList(path, { query: { ...query, q, limit: 30 } });
  const found = list.items as Row[];
  const listed = found.find((record) => record.id === value);
  const fetched = useGet(`${path}/{id}` as never, { path: { id: value } } as never, {
    enabled: !!value,
  }).data as Row | undefined;
  const chosen = listed ?? (value ? fetched : undefined);
  const records = chosen && !listed ? [chosen, ...found] : found;
  const find = (id: string | null) => records.find((record) => record.id === id);
  // Enter must never take an option that answers an earlier search.
  const current = typed === q && !list.isPlaceholderData && !list.isPending;
  const close = () => {
    setOpened(false);
    setTyped("");
  };
  const take = (record: Row) => {
    onChange?.(record.id, record);
    close();
  };
  // A barcode reader presses Enter before the search has answered: a single match is then taken.
  const early = useRef(false);
  const answered = useEffectEvent(() => {
    if (early.current && typed && found.length === 1) take(found[0]!);
    early.current = false;
  });
  useEffect(() => {
    if (current) answered();
  }, [current]);
  return (
    <Select
      searchable
      selectFirstOptionOnChange
      placeholder={t("type")}
      clearable={!rest.required && !rest.withAsterisk}
      clearButtonProps={{ "aria-label": common("clear") }}
      nothingFoundMessage={
        list.error ? messageOf(list.error) : current ? t("none") : common("loading")
      }
      rightSection={current || list.error ? undefined : <Loader size={14} />}
      {...rest}
      data={records.map((record) => ({ value: record.id, label: labelOf(record) }))}
      filter={({ options }) =>
        !current ? [] : typed && chosen && !listed ? options.slice(1) : options
      }
      renderOption={({ option }) => {
        const record = find(option.value);
        return (
          <div>
            {option.label}
            <Text size="xs" opacity={0.8}>
              {record && detailOf?.(record)}
            </Text>
          </div>
        );
      }}
      value={chosen ? value : null}
      dropdownOpened={opened}
      onDropdownOpen={() => setOpened(true)}
      onDropdownClose={close}
      onInput={(event) => {
        setTyped(event.currentTarget.value);
        early.current = false;
      }}
      onKeyDown={(event) => {
        if (event.key !== "Enter" || !typed) return;
        event.preventDefault();
        const moved = event.currentTarget.getAttribute("aria-activedescendant");
        if (!current) early.current = true;
        else if (found[0] && !(moved && document.getElementById(moved))) take(found[0]);
      }}
      onChange={(id) => onChange?.(id, find(id))}
    />
  );
}
