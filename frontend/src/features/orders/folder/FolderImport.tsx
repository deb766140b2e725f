import { Button, Fieldset, FileButton, Group, Paper, Progress, Stack, Text } from "@mantine/core";
import { FolderOpen } from "lucide-react";
import { useRef, useState, type DragEvent } from "react";
import { notify } from "@/api";
import { common } from "@/i18n";
import { DIALOG_WIDTH } from "@/imports/ImportDialog";
import { Note, openDialog, useLeave, useUnsaved } from "@/kit";
import type { Order, OrderItem } from "../OrderList";
import { ACCEPTED, dropped, picked, type Chosen } from "./files";
import classes from "./folder.module.css";
import { t } from "./messages";
import { PartCard } from "./PartCard";
import { useFolder } from "./useFolder";

const NAMES_LISTED = 12;

export const takesReadings = ({ state }: OrderItem) =>
  state === "received" || state === "in-progress";

function Pick({ first, onFiles }: { first: boolean; onFiles: (files: Chosen[]) => Promise<void> }) {
  const [over, setOver] = useState(false);
  const [resetFolder, resetFiles] = [useRef<() => void>(null), useRef<() => void>(null)];
  const take = (files: File[]) => {
    if (!files.length) return;
    void onFiles(picked(files));
    resetFolder.current?.();
    resetFiles.current?.();
  };
  const drag = (event: DragEvent) => {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type !== "drop") return;
    dropped(event.dataTransfer).then(onFiles, () => notify(t("unreadable"), "red"));
  };
  return (
    <Paper
      withBorder
      px="sm"
      py={first ? "xl" : 4}
      bg={over ? "var(--mantine-color-petrol-light)" : undefined}
      style={{ borderStyle: "dashed" }}
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
    >
      <Stack align="center" gap="xs" ta="center">
        {first && (
          <>
            <FolderOpen size={28} />
            <Text fw={500}>{t("drop")}</Text>
            <Text size="sm" maw={560}>
              {t("hint")}
            </Text>
          </>
        )}
        <Group gap="xs" justify="center">
          <FileButton
            multiple
            resetRef={resetFolder}
            inputProps={{ webkitdirectory: "" } as object}
            onChange={take}
          >
            {(props) => (
              <Button {...props} data-autofocus variant={first ? "filled" : "subtle"}>
                {t(first ? "chooseFolder" : "addFolder")}
              </Button>
            )}
          </FileButton>
          <FileButton multiple resetRef={resetFiles} accept={ACCEPTED} onChange={take}>
            {(props) => (
              <Button {...props} variant={first ? "default" : "subtle"}>
                {t(first ? "chooseFiles" : "addFiles")}
              </Button>
            )}
          </FileButton>
        </Group>
      </Stack>
    </Paper>
  );
}

function FolderImport({ order, close }: { order: Order; close: () => void }) {
  const folder = useFolder(order.id);
  const { rows, drafts, progress, standings } = folder;
  const leave = useLeave();
  useUnsaved(drafts > 0);
  const written = new Set(rows.filter((row) => row.written).map(({ part }) => part.item_id)).size;
  const waiting = rows.filter((row) => !row.written && !row.leftOut && !standings.get(row)?.ready);
  const lacking = order.items
    .filter(takesReadings)
    .filter(({ id }) => !rows.some(({ part, leftOut }) => !leftOut && part.item_id === id))
    .map(({ name }) => name);
  const names =
    lacking.slice(0, NAMES_LISTED).join(", ") + (lacking.length > NAMES_LISTED ? "…" : ".");
  const said = [
    written > 0 && t("done", { count: written }),
    waiting.length > 0 && t("waiting", { count: waiting.length }),
  ];
  return (
    <Stack gap="sm">
      <Fieldset variant="unstyled" disabled={!!progress}>
        <Stack gap="sm">
          <Pick
            first={!rows.length && !progress}
            onFiles={async (files) => (progress ? undefined : folder.add(files))}
          />
          {rows.length > 0 && (
            <ul className={classes.parts}>
              {rows.map((row) => (
                <PartCard key={row.key} row={row} items={order.items} folder={folder} />
              ))}
            </ul>
          )}
        </Stack>
      </Fieldset>
      {rows.length > 0 && !progress && lacking.length > 0 && <Note>{t("lacking", { names })}</Note>}
      {(rows.length > 0 || progress) && (
        <Group
          justify="end"
          gap="xs"
          pos="sticky"
          bottom={0}
          bg="var(--mantine-color-body)"
          py="xs"
        >
          {progress ? (
            <Progress
              flex={1}
              aria-label={common("loading")}
              value={(100 * (progress.done + 0.5)) / progress.total}
            />
          ) : (
            <Text component="output" size="sm" flex="1 1 14rem">
              {said.filter(Boolean).join(" ")}
            </Text>
          )}
          <Button variant="default" onClick={() => leave(close)}>
            {common(written ? "close" : "cancel")}
          </Button>
          <Button disabled={!drafts || !!progress} onClick={() => void folder.write()}>
            {drafts ? t("fill", { count: drafts }) : t("fillIdle")}
          </Button>
        </Group>
      )}
    </Stack>
  );
}

/** Fills the drafts of the order's items from a folder of files, or from several. */
export const openFolderImport = (order: Order) =>
  openDialog(t("title"), (close) => <FolderImport order={order} close={close} />, DIALOG_WIDTH);
