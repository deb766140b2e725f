import { Badge, Text } from "@mantine/core";
import { notify, refresh, upload, type Schema } from "@/api";
import { common, figure } from "@/i18n";
import { openDialog, type Column } from "@/kit";
import { kindName, nameOf, materialName } from "@/vocabulary";
import { DIALOG_WIDTH, ImportDialog, type Importer } from "./ImportDialog";
import { t } from "./messages";
import { Rows } from "./parts";

type Records = Schema<"ImportedRecords">;
type Imported = Schema<"ImportedRow">;

function open(importer: Importer<Records>): void {
  openDialog(
    t(importer.kind),
    (close) => <ImportDialog {...importer} close={close} />,
    DIALOG_WIDTH,
  );
}

const value = (header: string, name: string): Column<Imported> => ({
  header,
  cell: ({ values }) => values[name],
});

function records(
  kind: "customers" | "instruments",
  columns: Column<Imported>[],
  /** For a caller that wants every row, new or not. */
  onDone?: (rows: Imported[]) => void,
): Importer<Records> {
  const status = (row: Imported, label: (name: string) => string | undefined) => {
    const fields = row.differs.flatMap((name) => label(name) ?? []).join(", ");
    return (
      <>
        <Badge variant="light" color={row.status === "new" ? "green" : "gray"}>
          {t(row.status)}
        </Badge>
        {fields && <Text size="xs">{t("differs", { fields })}</Text>}
      </>
    );
  };
  return {
    kind,
    previewPath: `/imports/${kind}/preview`,
    show: ({ rows, existing, repeated, new: fresh }, label) => (
      <>
        <Text size="sm">{t("counts", { new: fresh, existing, repeated })}</Text>
        <Rows
          rows={rows}
          columns={[
            { header: t("row"), cell: ({ row }) => row, width: 60 },
            ...columns,
            { header: common("status"), cell: (row) => status(row, label) },
          ]}
        />
      </>
    ),
    action: (preview) => {
      const count = preview.new + (onDone ? preview.existing : 0);
      return count ? t("importCount", { count }) : null;
    },
    accept: async (_, file, query) => {
      const stored = await upload<Records>(`/imports/${kind}`, file, { query });
      if (onDone) onDone(stored.rows.filter((row) => row.status !== "repeated"));
      else notify(t("imported", { count: stored.new }));
      void refresh();
    },
  };
}

export function openCustomersImport(): void {
  open(
    records("customers", [
      value(common("name"), "name"),
      { ...value(t("taxId"), "tax_id"), nowrap: true },
      value(t("address"), "address"),
      value(t("email"), "email"),
    ]),
  );
}

/** `onDone` is given the identification of every row, whether new or on record already. */
export function openInstrumentsImport({
  customerId,
  onDone,
}: { customerId?: string | null; onDone?: (names: string[]) => void } = {}): void {
  const range = ({ values: { range_min, range_max, unit } }: Imported) =>
    (range_min ? `${figure(range_min)} – ` : "") + figure(range_max, unit?.toString());
  open({
    ...records(
      "instruments",
      [
        value(t("identification"), "identification"),
        { header: t("itemKind"), cell: ({ values }) => nameOf(kindName, `${values.kind}`) },
        { header: t("volume"), cell: range, figure: true },
        {
          header: t("division"),
          cell: ({ values }) => figure(values.division, values.unit?.toString()),
          figure: true,
        },
        {
          header: t("itemMaterial"),
          cell: ({ values }) => values.material && nameOf(materialName, `${values.material}`),
        },
        value(t("serial"), "serial_number"),
      ],
      onDone && ((rows) => onDone(rows.map(({ values }) => `${values.identification}`))),
    ),
    query: { customer_id: customerId },
    offered: customerId ? [] : ["customer_id"],
  });
}
