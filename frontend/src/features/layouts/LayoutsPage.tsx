import { Menu } from "@mantine/core";
import { api, asSeen, call, can } from "@/api";
import { common, formatDate } from "@/i18n";
import {
  archivedFilter,
  Form,
  ListPage,
  openDialog,
  RecordMenu,
  TextField,
  useApiForm,
} from "@/kit";
import { t as imports } from "@/imports/messages";
import { t } from "@/imports/layouts/messages";
import type { Saved } from "@/imports/layouts/saving";

const RANGES_SHOWN = 6;

function Rename({ saved, close }: { saved: Saved; close: () => void }) {
  const form = useApiForm({
    initial: { name: saved.name },
    submit: (body) => call(api.PATCH("/sheet-layouts/{id}", { ...asSeen(saved), body })),
    success: common("saved"),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close}>
      <TextField name="name" label={common("name")} maxLength={300} required data-autofocus />
    </Form>
  );
}

const rename = (saved: Saved) =>
  openDialog(t("rename"), (close) => <Rename saved={saved} close={close} />, "md");

function cellsOf({ layout }: Saved): string {
  const cells = [...new Set(layout.ranges.flatMap((range) => range.cells ?? []))];
  const listed = cells.slice(0, RANGES_SHOWN).join(", ") + (cells.length > RANGES_SHOWN ? "…" : "");
  return layout.sheet ? `${layout.sheet}: ${listed}` : listed;
}

export default function LayoutsPage() {
  return (
    <ListPage
      title={t("title")}
      subtitle={t("help")}
      path="/sheet-layouts"
      search={common("search")}
      filters={[archivedFilter()]}
      empty={t("empty")}
      columns={[
        { header: common("name"), cell: (saved) => saved.name },
        { header: t("serves"), cell: (saved) => imports(saved.kind) },
        { header: t("cells"), wide: true, cell: cellsOf },
        { header: t("updated"), nowrap: true, cell: (saved) => formatDate(saved.updated_at) },
        can("register") && {
          width: 50,
          cell: (saved) => (
            <RecordMenu path="/sheet-layouts/{id}" record={saved}>
              <Menu.Item onClick={() => rename(saved)}>{t("rename")}</Menu.Item>
            </RecordMenu>
          ),
        },
      ]}
    />
  );
}
