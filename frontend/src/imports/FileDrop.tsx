import { Button, FileButton, Group, Paper, Stack, Text } from "@mantine/core";
import { FileSpreadsheet } from "lucide-react";
import { useRef, useState, type DragEvent } from "react";
import { notify } from "@/api";
import { t } from "./messages";

const MOST_BYTES = 10 * 1024 * 1024;

interface Props {
  file: File | null;
  hint: string;
  onFile: (file: File) => void;
}

export function FileDrop({ file, hint, onFile }: Props) {
  const [over, setOver] = useState(false);
  const reset = useRef<() => void>(null);
  const take = async (chosen: File | null | undefined) => {
    if (!chosen) return;
    if (chosen.size > MOST_BYTES) return notify(t("tooLarge"), "red");
    try {
      // A copy, so that what is imported is what was previewed even if the file is saved again.
      onFile(new File([await chosen.arrayBuffer()], chosen.name));
    } catch {
      notify(t("unreadable"), "red");
    }
    reset.current?.();
  };
  const drag = (event: DragEvent) => {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") void take(event.dataTransfer.files[0]);
  };
  const button = (
    <FileButton accept=".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt" resetRef={reset} onChange={take}>
      {(props) => (
        <Button {...props} data-autofocus variant={file ? "subtle" : "filled"}>
          {t(file ? "otherFile" : "chooseFile")}
        </Button>
      )}
    </FileButton>
  );
  return (
    <Paper
      withBorder
      px="sm"
      py={file ? 4 : "xl"}
      bg={over ? "var(--mantine-color-petrol-light)" : undefined}
      style={{ borderStyle: "dashed" }}
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
    >
      {file ? (
        <Group gap="xs" wrap="nowrap">
          <FileSpreadsheet size={18} />
          <Text size="sm" fw={500} flex={1} truncate>
            {file.name}
          </Text>
          {button}
        </Group>
      ) : (
        <Stack align="center" gap="xs" ta="center">
          <FileSpreadsheet size={28} />
          <Text fw={500}>{t("drop")}</Text>
          <Text size="sm" maw={520}>
            {hint}
          </Text>
          {button}
          <Text size="xs" c="dimmed">
            {t("formats")}
          </Text>
        </Stack>
      )}
    </Paper>
  );
}
