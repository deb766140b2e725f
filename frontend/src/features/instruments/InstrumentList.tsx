import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { can } from "@/api";
import { common } from "@/i18n";
import { ExportMenu, ImportButton, openInstrumentsImport } from "@/imports";
import { customerFilter } from "@/inputs";
import { choices, RecordList, Section, AddButton, archivedFilter } from "@/kit";
import { kindName, KINDS, label, makeAndModel, rangeOf } from "@/vocabulary";
import { openInstrument } from "./InstrumentForm";
import { t } from "./messages";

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
  return (
    <Section flush>
      <RecordList
        path="/instruments"
        params={{ query: { customer_id: customerId } }}
        search={customerId ? common("search") : t("search")}
        filters={[
          ...(customerId ? [] : [customerFilter()]),
          { name: "kind", label: label("kind"), options: choices(KINDS, kindName) },
          archivedFilter(),
        ]}
        empty={t("empty")}
        to={instrumentPath}
        tools={(query) => (
          <Group gap="xs" ml="auto">
            <ExportMenu path="/exports/instruments" query={query} />
            {actions}
          </Group>
        )}
        columns={[
          { header: label("identification"), cell: (row) => row.identification },
          {
            header: label("kind"),
            cell: (row) => (!row.range_max && row.description) || kindName(row.kind),
          },
          { header: t("volume"), cell: rangeOf, figure: true },
          { header: t("makeAndModel"), cell: makeAndModel, wide: !customerId },
          { header: label("serial_number"), cell: (row) => row.serial_number },
          !customerId && { header: common("customer"), cell: (row) => row.customer.name },
        ]}
      />
    </Section>
  );
}
