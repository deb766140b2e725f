import { Alert, Button, Group, NativeSelect, Stack, Text, Textarea } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { common } from "@/i18n";
import { LayoutChoice, LayoutOffer } from "@/imports/layouts/LayoutChoice";
import { remap } from "@/imports/mapping";
import { ColumnMapper, Refusals, Skipped } from "@/imports/parts";
import { distinct, remedyFor } from "@/imports/Questions";
import { SaveLayoutButton, Understood } from "@/imports/Understood";
import { useReading } from "@/imports/useReading";
import { ErrorAlert, Loading, useLeave, useUnsaved } from "@/kit";
import { IntegerInput } from "@/kit/IntegerInput";
import type { StandardKind } from "../kinds";
import type { Read } from "./changes";
import { Found } from "./Found";
import { t } from "./messages";
import { isQuestion, Question, Tables } from "./Questions";

interface Props {
  /** A file, or pasted text. */
  source: File | string;
  kinds: StandardKind[];
  standardId?: string;
  /** The quantity in whose grid the text was pasted. */
  quantity?: StandardKind;
  /** What the form holds, and would lose to this certificate. */
  overwrites: (read: Read) => string[];
  onUse: (read: Read) => void;
  /** For a PDF, which may be kept as the scan without being read. */
  onAttach: (() => void) | null;
  close: () => void;
}

const Fold = (props: { title: string; open: boolean; children: ReactNode }) => (
  <details open={props.open}>
    <Text component="summary" size="sm" fw={600} style={{ cursor: "pointer" }}>
      {props.title}
    </Text>
    <Stack gap="xs" mt={4}>
      {props.children}
    </Stack>
  </details>
);

/** Shows how a certificate was read, and asks what it leaves open. Stores nothing. */
export function Review(props: Props) {
  const [source, setSource] = useState(props.source);
  const [settled] = useDebouncedValue(source, 400);
  const [refused, setRefused] = useState(false);
  useUnsaved(source !== props.source);
  return (
    <Stack gap="sm">
      {typeof source === "string" ? (
        <Fold title={t("pasted")} open={refused}>
          <Textarea
            aria-label={t("pasted")}
            autosize
            maxRows={8}
            styles={{ input: { fontFamily: "monospace", whiteSpace: "pre" } }}
            value={source}
            onChange={({ target }) => setSource(target.value)}
          />
        </Fold>
      ) : (
        <Text size="sm" fw={600} truncate>
          {source.name}
        </Text>
      )}
      <Reading
        {...props}
        // Choices made for one text must never be applied to another.
        key={typeof settled === "string" ? settled : ""}
        source={settled}
        typing={settled !== source}
        onRefused={() => setRefused(true)}
      />
    </Stack>
  );
}

function Reading(props: Props & { typing: boolean; onRefused: () => void }) {
  const { source, kinds, close } = props;
  const leave = useLeave();
  const [asked, setAsked] = useState<string[]>([]);
  const [file] = useState(() => new Blob([source]));
  const reading = useReading<Read>(
    {
      kind: "certificate-points",
      previewPath: "/imports/certificate-points/preview",
      query: { standard_id: props.standardId, kinds: kinds.join(), quantity: props.quantity },
    },
    file,
  );
  const { table, preview, refusal, mapping, choices: answers, chooseSheet } = reading;
  const { sheet, header_row } = answers;
  useUnsaved(!!reading.drawn?.length);

  const causes = refusal?.errors ?? [];
  const wanted = new Set([
    ...asked,
    ...[...causes.map(({ field }) => field), ...Object.keys(reading.saved ? answers : {})].filter(
      isQuestion,
    ),
  ]);
  if (wanted.size > asked.length) setAsked([...wanted]);
  const tellRefused = useEffectEvent(props.onRefused);
  useEffect(() => {
    if (refusal) tellRefused();
  }, [refusal]);
  const isDocument = table?.format === "dcc" || table?.format === "pasted";
  const isSheet = !!table && !isDocument && typeof source !== "string";
  const several = !!table && table.sheets.length > 1;
  const read = sheet === "" ? undefined : preview.data;
  const stale = props.typing || reading.busy;
  const lost = read ? props.overwrites(read) : [];
  const tableless =
    !!refusal && typeof source === "string" && !several && !!table && table.columns.length < 3;
  const undecided = causes.some(({ code }) => code === "import-choose-sheet");

  return (
    <>
      {several && isDocument && (sheet !== undefined || !preview.isPending) && (
        <Tables
          names={table.sheets}
          chosen={sheet?.split(",").filter(Boolean) ?? read?.tables_read.map(String) ?? []}
          onChange={(numbers) => chooseSheet(numbers.join())}
        />
      )}
      {tableless && <Alert color="orange">{t("noTable")}</Alert>}
      {!tableless && !isSheet && refusal && (
        <Refusals causes={distinct(causes)} remedy={(cause) => remedyFor(cause, reading)} />
      )}
      {!isSheet && !refusal && (
        <ErrorAlert error={preview.error} onRetry={() => void preview.refetch()} />
      )}
      <Group
        gap="sm"
        align="end"
        style={{
          display: asked.length || isSheet || (several && !isDocument) ? undefined : "none",
        }}
      >
        {several && !isDocument && (
          <NativeSelect
            label={t("sheet")}
            data={[...(undecided ? [{ value: "", label: t("choose") }] : []), ...table.sheets]}
            value={sheet ?? (undecided ? "" : (table.sheet ?? ""))}
            onChange={({ target }) => chooseSheet(target.value)}
          />
        )}
        {asked.map((name) => (
          <Question
            key={name}
            name={name}
            kinds={kinds}
            value={answers[name]}
            onChange={(value) => reading.choose(name, value)}
          />
        ))}
        {isSheet && <LayoutChoice reading={reading} />}
        {isSheet && reading.plain && (
          <IntegerInput
            label={t("headerRow")}
            w={190}
            value={header_row ? Number(header_row) : (header_row ?? table.header_row)}
            onChange={(row) => reading.choose("header_row", `${row}`)}
          />
        )}
      </Group>
      {isSheet && <LayoutOffer reading={reading} />}
      {isSheet && <Understood reading={reading} />}
      {table && !tableless && !isSheet && table.format !== "dcc" && table.columns.length > 0 && (
        <Fold title={t("columns")} open={!!refusal || !reading.untouched}>
          <ColumnMapper
            table={table}
            disabled={stale}
            onMap={(letter, field) => reading.map(remap(mapping, table.columns, letter, field))}
          />
        </Fold>
      )}
      {preview.isPending && <Loading />}
      {read && (
        <Stack gap="sm" aria-busy={stale} opacity={stale ? 0.5 : 1}>
          <Found read={read} />
          <Skipped rows={read.skipped} onRestore={reading.keepRow} canKeep={isSheet} />
        </Stack>
      )}
      <Stack gap="xs" pos="sticky" bottom={0} bg="var(--mantine-color-body)" py="xs">
        {lost.length > 0 && (
          <Alert color="yellow" py="xs">
            {t("overwrites", { fields: lost.join("; ") })}
          </Alert>
        )}
        <Group justify="end" gap="xs">
          {isSheet && <SaveLayoutButton reading={reading} />}
          <Button variant="default" onClick={() => leave(close)}>
            {common("cancel")}
          </Button>
          {props.onAttach && !read && (
            <Button
              variant="default"
              onClick={() => {
                props.onAttach?.();
                close();
              }}
            >
              {t("onlyAttach")}
            </Button>
          )}
          <Button
            disabled={!read || stale}
            onClick={() => {
              if (read) props.onUse(read);
              close();
            }}
          >
            {t(lost.length ? "replace" : "fill")}
          </Button>
        </Group>
      </Stack>
    </>
  );
}
