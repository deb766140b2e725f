import { Box } from "@mantine/core";
import { can, useGet } from "@/api";
import { figure, limitText } from "@/i18n";
import {
  DataTable,
  Facts,
  Loaded,
  Page,
  Section,
  useRouteId,
  ArchivedBadge,
  EditButton,
  RecordMenu,
} from "@/kit";
import { field, label } from "@/vocabulary";
import { RecordHistory } from "../audit/RecordHistory";
import { COLUMNS, headerOf, kindsOf, openTableForm } from "./LimitTableForm";
import { t } from "./messages";

export default function LimitTablePage() {
  const query = useGet("/limit-tables/{id}", { path: { id: useRouteId() } });
  return (
    <Loaded query={query}>
      {(table) => (
        <Page
          title={table.name}
          badge={<ArchivedBadge record={table} />}
          back={{ to: "/scope?tab=limits", label: t("limits") }}
          actions={
            can("manage") && (
              <>
                <EditButton onClick={() => openTableForm({ table })} />
                <RecordMenu path="/limit-tables/{id}" record={table} />
              </>
            )
          }
        >
          <Section>
            <Facts
              items={[
                [field("source"), table.source],
                [field("kinds"), kindsOf(table)],
                [label("accuracy_class"), table.accuracy_class ?? t("anyClass")],
                table.manufacturer && [label("manufacturer"), table.manufacturer],
                table.manufacturer && [label("model"), table.model ?? t("anyModel")],
                [field("confirmed_by"), table.confirmed_by],
              ]}
            />
          </Section>
          <Section flush title={field("rows")} description={t("rowsHelp")}>
            <Box maw={720}>
              <DataTable
                rows={table.rows}
                columns={COLUMNS.filter((column) => table.rows.some((row) => row[column])).map(
                  (column) => ({
                    header: headerOf(column, table),
                    figure: true,
                    cell: (row: (typeof table.rows)[number]) =>
                      column === "limit" ? limitText(row.limit, row.side) : figure(row[column]),
                  }),
                )}
              />
            </Box>
          </Section>
          <RecordHistory id={table.id} />
        </Page>
      )}
    </Loaded>
  );
}
