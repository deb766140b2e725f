import { ActionIcon, Badge, Menu } from "@mantine/core";
import { Archive, ArchiveRestore, Ellipsis, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { api, asSeen, call, useAction, type Paths } from "@/api";
import { catalogue, common } from "@/i18n";
import { confirmAction } from "./dialogs";
import type { Filter } from "./RecordList";

const t = catalogue({
  more: { en: "More actions", pt: "Mais ações" },
  restore: { en: "Restore", pt: "Restaurar" },
  restored: { en: "Restored", pt: "Restaurado" },
  archivedOnly: { en: "Archived", pt: "Arquivados" },
  deleteTitle: { en: "Delete {name}?", pt: "Excluir {name}?", ptPT: "Eliminar {name}?" },
  deleteHelp: {
    en: "Only what has never been used can be deleted. Archive the rest.",
    pt: "Só é possível excluir o que nunca foi usado. O resto pode ser arquivado.",
    ptPT: "Só é possível eliminar o que nunca foi usado. O resto pode ser arquivado.",
  },
});

export const archivedFilter = (): Filter => ({
  name: "archived",
  label: t("archivedOnly"),
  type: "flag",
});

export const ArchivedBadge = ({ record }: { record: { archived: boolean } }) =>
  record.archived && <Badge color="gray">{common("archived")}</Badge>;

export function MoreMenu({ small, children }: { small?: boolean; children: ReactNode }) {
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon variant="default" size={small ? "sm" : "input-sm"} aria-label={t("more")}>
          <Ellipsis size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>{children}</Menu.Dropdown>
    </Menu>
  );
}

interface RecordMenuProps {
  path: keyof Paths & `${string}/{id}`;
  record: { id: string; version: number; archived: boolean };
  /** Offers to delete the record of this name, and then goes to its list. */
  deletes?: string;
  /** What archiving it does that restoring will not undo. It is then asked about first. */
  archiveWarning?: string;
  children?: ReactNode;
}

/** Archive, restore and delete, below any items of the record's own. */
export function RecordMenu({ path, record, deletes, archiveWarning, children }: RecordMenuProps) {
  const navigate = useNavigate();
  const { archived } = record;
  const archive = useAction(
    () =>
      call(api.PATCH(path as never, { ...asSeen(record), body: { archived: !archived } } as never)),
    { success: archived ? t("restored") : common("archived") },
  );
  const remove = (name: string) =>
    confirmAction({
      title: t("deleteTitle", { name }),
      message: t("deleteHelp"),
      confirm: common("delete"),
      danger: true,
      action: () => call(api.DELETE(path as never, asSeen(record) as never)),
      onDone: () => void navigate(path.replace("/{id}", "")),
    });
  const toggle = () => {
    if (archived || !archiveWarning) return archive.mutate();
    confirmAction({
      title: common("archive"),
      message: archiveWarning,
      confirm: common("archive"),
      danger: true,
      action: () => archive.mutate(),
    });
  };
  const Icon = archived ? ArchiveRestore : Archive;
  return (
    <MoreMenu>
      {children}
      <Menu.Item leftSection={<Icon size={15} />} onClick={toggle}>
        {archived ? t("restore") : common("archive")}
      </Menu.Item>
      {deletes && (
        <Menu.Item color="red" leftSection={<Trash2 size={15} />} onClick={() => remove(deletes)}>
          {common("delete")}
        </Menu.Item>
      )}
    </MoreMenu>
  );
}
