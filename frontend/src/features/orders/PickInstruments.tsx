import { Button, Group, ScrollArea, Select, Stack, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";
import { useList } from "@/api";
import { common } from "@/i18n";
import { choices, DataTable, ErrorAlert, Loading, openDialog, useChosen } from "@/kit";
import { describeItem, kindName, label, servedNames } from "@/vocabulary";
import type { Instrument } from "./box";
import { t } from "./receivingMessages";

interface Props {
  customerId: string;
  without: string[];
  onDone: (instruments: Instrument[]) => void;
}

function Pick({ customerId, without, onDone, close }: Props & { close: () => void }) {
  const [typed, setTyped] = useState("");
  const [kind, setKind] = useState<string | null>(null);
  const [q] = useDebouncedValue(typed, 150);
  const list = useList("/instruments", {
    query: { customer_id: customerId, q, kind: kind ?? undefined, limit: 200 },
  });
  const rows = list.items.filter(({ id }) => !without.includes(id));
  const chosen = useChosen<(typeof rows)[number]>((row) => row.identification);
  const current = typed === q && !list.isPlaceholderData;
  const take = () => {
    close();
    onDone(chosen.rows);
  };
  return (
    <Stack gap="sm">
      <Group gap="xs">
        <TextInput
          type="search"
          aria-label={common("search")}
          placeholder={common("search")}
          flex="1 1 10rem"
          maxLength={200}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          data-autofocus
        />
        <Select
          aria-label={label("kind")}
          placeholder={label("kind")}
          data={choices(servedNames("kinds"), kindName)}
          value={kind}
          onChange={setKind}
          clearable
          clearButtonProps={{ "aria-label": common("clear") }}
        />
        <Button
          variant="default"
          disabled={!rows.length || !current}
          onClick={() => chosen.add(rows)}
        >
          {t("pickAll", { count: rows.length })}
        </Button>
      </Group>
      <ErrorAlert error={list.error} onRetry={() => list.refetch()} />
      <ScrollArea.Autosize mah="55vh">
        {list.isPending ? (
          <Loading />
        ) : (
          <DataTable
            rows={rows}
            empty={t("nonePick")}
            columns={[
              chosen.column,
              { header: label("identification"), cell: (row) => row.identification },
              { header: label("description"), cell: describeItem },
              { header: label("serial_number"), cell: (row) => row.serial_number },
            ]}
          />
        )}
        {list.hasNextPage && (
          <Button
            variant="subtle"
            loading={list.isFetchingNextPage}
            onClick={() => list.fetchNextPage()}
          >
            {t("more")}
          </Button>
        )}
      </ScrollArea.Autosize>
      <Group justify="end" gap="xs">
        <Button variant="default" onClick={close}>
          {common("cancel")}
        </Button>
        <Button disabled={!chosen.rows.length} onClick={take}>
          {t("addCount", { count: chosen.rows.length })}
        </Button>
      </Group>
    </Stack>
  );
}

export const pickInstruments = (props: Props) =>
  openDialog(t("pickTitle"), (close) => <Pick {...props} close={close} />, 760);
