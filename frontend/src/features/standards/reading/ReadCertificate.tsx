import {
  Alert,
  Anchor,
  Button,
  FileButton,
  Group,
  Paper,
  Stack,
  Text,
  Textarea,
} from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { FileUp } from "lucide-react";
import { useRef, useState, type DragEvent } from "react";
import { notifyError } from "@/api";
import { notesOf } from "./changes";
import { t } from "./messages";
import type { Reader } from "./useReader";

const ACCEPTED = ".pdf,.xml,.xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt";

function show(pdf: File) {
  const url = URL.createObjectURL(pdf);
  window.open(url);
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

function Outcome({ reader: { outcome } }: { reader: Reader }) {
  if (!outcome) return null;
  if ("scan" in outcome) {
    return (
      <Alert color="blue" py="xs" role="status">
        {t("onlyAttached", { name: outcome.scan.name })} {outcome.why}{" "}
        <Anchor component="button" type="button" inherit onClick={() => show(outcome.scan)}>
          {t("openPdf")}
        </Anchor>
      </Alert>
    );
  }
  return (
    <Alert color="blue" py="xs" role="status">
      {t("filled")}
      {notesOf(outcome.read).map(({ message }) => (
        <div key={message}>{message}</div>
      ))}
    </Alert>
  );
}

/** Where a certificate's file is dropped, or its text pasted. */
export function ReadCertificate({ reader }: { reader: Reader }) {
  const [over, setOver] = useState(false);
  const reset = useRef<() => void>(null);
  const opening = useMutation({
    mutationFn: reader.readFile,
    onError: notifyError,
    onSettled: () => reset.current?.(),
  });
  const take = (carried: DataTransfer) => {
    const [file] = carried.files;
    // A spreadsheet copies its cells both as text and as a picture.
    const text = reader.takesText ? carried.getData("text/plain") : "";
    if (file && (!text.trim() || !file.type.startsWith("image/"))) opening.mutate(file);
    else if (text.trim()) reader.readText(text);
  };
  const drag = (event: DragEvent) => {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") take(event.dataTransfer);
  };
  return (
    <Paper
      withBorder
      p="sm"
      bg={over ? "var(--mantine-color-petrol-light)" : undefined}
      style={{ borderStyle: "dashed" }}
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
    >
      <Stack gap="xs">
        <Text size="sm">
          <b>{t("lead")}</b> {t(reader.takesText ? "help" : "helpFile")}
        </Text>
        <Group gap="sm">
          <FileButton
            accept={reader.takesText ? ACCEPTED : ".pdf,.xml"}
            resetRef={reset}
            onChange={(file) => file && opening.mutate(file)}
          >
            {(props) => (
              <Button
                {...props}
                variant="default"
                loading={opening.isPending}
                leftSection={<FileUp size={15} />}
              >
                {t("readFile")}
              </Button>
            )}
          </FileButton>
          {reader.takesText && (
            <Textarea
              flex="1 1 14rem"
              rows={1}
              aria-label={t("pasteHere")}
              placeholder={t("pasteHere")}
              value=""
              // A tablet's keyboard pastes by typing the text in.
              onChange={({ target }) => target.value.trim() && reader.readText(target.value)}
              onPaste={(event) => {
                event.preventDefault();
                take(event.clipboardData);
              }}
            />
          )}
        </Group>
        <Outcome reader={reader} />
      </Stack>
    </Paper>
  );
}
