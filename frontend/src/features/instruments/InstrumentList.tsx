import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { can, useGet } from "@/api";
import { common } from "@/i18n";
import { ExportMenu, ImportButton, openInstrumentsImport } from "@/imports";
import { customerFilter } from "@/inputs";
import { choices, RecordList, Section, AddButton, archivedFilter, useChosen } from "@/kit";
import { kindName, label, makeAndModel, rangeOf, servedNames } from "@/vocabulary";
import { openBulkEdit } from "./BulkEdit";
import { isVolume, openInstrument, type Instrument } from "./InstrumentForm";
import { t } from "./messages";
import { InstrumentOutcome } from "./Outcome";

export const instrumentPath = ({ id }: { id: string }) => `/instruments/${id}`;

export function NewInstruments({ customerId }: { customerId?: string }) {
  const navigate = useNavigate();
  const add = () =>
    openInstrument({
      defaults: { customer_id: customerId },
      onDone: (saved) => navigate(instrumentPath(saved)),
    });
  return (
    can("register") && (
      <>
        <ImportButton onClick={() => openInstrumentsImport({ customerId })} />
        <AddButton onClick={add}>{t("add")}</AddButton>
      </>
    )
  );
}

/** Every instrument, or one customer's. */
export function InstrumentList({
  customerId,
  actions,
}: {
  customerId?: string;
  actions?: ReactNode;
}) {
  const volumes = useGet("/instrument-kinds").data?.items.every(isVolume) ?? true;
  const chosen = useChosen<Instrument>((row) => row.identification);
  const count = chosen.rows.length;
  const together = (rows: Instrument[]) => (
    <>
      {rows.length > 1 && (
        <Button variant="subtle" size="compact-sm" onClick={() => chosen.add(rows)}>
          {t("tickAll", { count: rows.length })}
        </Button>
      )}
      <Button variant="subtle" size="compact-sm" onClick={() => chosen.set([])}>
        {common("clear")}
      </Button>
      <Button
        variant="light"
        onClick={() => openBulkEdit({ instruments: chosen.rows, onDone: () => chosen.set([]) })}
      >
        {t("bulkEdit", { count })}
      </Button>
    </>
  );
  return (
    <Section flush>
      <RecordList
        path="/instruments"
        params={{ query: { customer_id: customerId } }}
        search={customerId ? common("search") : t("search")}
        filters={[
          ...(customerId ? [] : [customerFilter()]),
          { name: "kind", label: label("kind"), options: choices(servedNames("kinds"), kindName) },
          archivedFilter(),
        ]}
        empty={t("empty")}
        to={instrumentPath}
        tools={(query, rows) => (
          <Group gap="xs" ml="auto">
            {count > 0 && together(rows)}
            <ExportMenu path="/exports/instruments" query={query} />
            {actions}
          </Group>
        )}
        columns={[
          can("register") && chosen.column,
          { header: label("identification"), link: true, cell: (row) => row.identification },
          {
            header: label("kind"),
            cell: (row) => (!row.range_max && row.description) || kindName(row.kind),
          },
          { header: t(volumes ? "volume" : "nominalValue"), cell: rangeOf, figure: true },
          { header: t("makeAndModel"), cell: makeAndModel, wide: !customerId },
          { header: label("serial_number"), cell: (row) => row.serial_number },
          !customerId && { header: common("customer"), cell: (row) => row.customer.name },
          { header: t("outcome"), cell: ({ id }) => <InstrumentOutcome id={id} /> },
        ]}
      />
    </Section>
  );
}
