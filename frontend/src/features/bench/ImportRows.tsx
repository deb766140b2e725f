import { Button, Menu } from "@mantine/core";
import { FileUp } from "lucide-react";
import { ImportButton } from "@/imports";
import type { DraftStore } from "../readings/draft/store";
import { useGrid } from "../readings/grid/context";
import { importRows } from "./importFile";
import { t } from "./messages";

/** Imports a file into a method's own table, after asking which if there are several. */
export function ImportRows({ store, cursor }: { store: DraftStore; cursor: () => number }) {
  const { tables } = useGrid().session.bench;
  const into = (table: string | null) => () => importRows(store, cursor(), table);
  if (!tables.length) return <ImportButton onClick={into(null)}>{t("importFile")}</ImportButton>;
  return (
    <Menu position="bottom-end" returnFocus={false}>
      <Menu.Target>
        <Button variant="default" leftSection={<FileUp size={15} />}>
          {t("importFile")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={into(null)}>{t("mainTable")}</Menu.Item>
        {tables.map(({ name, label }) => (
          <Menu.Item key={name} onClick={into(name)}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
