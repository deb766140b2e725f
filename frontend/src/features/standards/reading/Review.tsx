import {
  Alert,
  Button,
  Group,
  NativeSelect,
  NumberInput,
  Stack,
  Text,
  Textarea,
} from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useId, useState, type ReactNode } from "react";
import { Problem, upload, type Cause, type Query, type Schema } from "@/api";
import { common } from "@/i18n";
import { mappingParameter, remap, type Mapping } from "@/imports/mapping";
import { ColumnMapper, Refusals, Skipped, type Remedy } from "@/imports/parts";
import { ErrorAlert, Loading, useLeave, useUnsaved } from "@/kit";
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

function useAnswer<Data>(step: string, source: File | string, query: Query) {
  return useQuery({
    queryKey: [useId(), query],
    queryFn: () =>
      upload<Data>(`/imports/certificate-points/${step}`, new Blob([source]), { query }),
    placeholderData: keepPreviousData,
    staleTime: "static",
    gcTime: 0,
  });
}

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
  const [sheet, setSheet] = useState<string>();
  const [answers, setAnswers] = useState<Record<string, string>>({});
  const [mapping, setMapping] = useState<Mapping>({});
  const [skip, setSkip] = useState<number[]>([]);
  const [asked, setAsked] = useState<string[]>([]);

  const { encoding, header_row } = answers;
  const layout = { sheet, encoding, header_row, mapping: mappingParameter(mapping) };
  const table = useAnswer<Schema<"FileColumns">>("columns", source, layout).data;
  const preview = useAnswer<Read>("preview", source, {
    standard_id: props.standardId,
    kinds: kinds.join(),
    quantity: props.quantity,
    ...answers,
    ...layout,
    skip: skip.join(),
  });

  const refusal = preview.error instanceof Problem && !preview.error.passing ? preview.error : null;
  const causes = refusal?.errors ?? [];
  const wanted = new Set([...asked, ...causes.map(({ field }) => field).filter(isQuestion)]);
  if (wanted.size > asked.length) setAsked([...wanted]);
  const tellRefused = useEffectEvent(props.onRefused);
  useEffect(() => {
    if (refusal) tellRefused();
  }, [refusal]);
  // A question that settles many rows is asked once.
  const distinct = causes.filter(
    ({ field }, at) => !isQuestion(field) || causes.findIndex((one) => one.field === field) === at,
  );

  const chooseSheet = (name: string) => {
    setSheet(name);
    setAnswers({});
    setMapping({});
    setSkip([]);
  };
  const remedy = ({ code, field }: Cause): Remedy | null => {
    const [place, name = ""] = field?.split(".") ?? [];
    if (place === "rows") {
      return { label: t("skipRow", { row: name }), apply: () => setSkip([...skip, Number(name)]) };
    }
    const letter = table?.columns.find((one) => one.field === name)?.letter;
    return code === "import-small-u" && letter
      ? { label: t("expanded"), apply: () => setMapping({ ...mapping, [name]: letter }) }
      : null;
  };
  const isDocument = table?.format === "dcc" || table?.format === "pasted";
  const several = !!table && table.sheets.length > 1;
  const read = sheet === "" ? undefined : preview.data;
  const stale = props.typing || preview.isFetching;
  const lost = read ? props.overwrites(read) : [];
  const tableless =
    !!refusal && typeof source === "string" && !several && !!table && table.columns.length < 3;
  const undecided = causes.some(({ code }) => code === "import-choose-sheet");

  return (
    <>
      {several && isDocument && (
        <Tables
          names={table.sheets}
          chosen={sheet?.split(",").filter(Boolean) ?? read?.tables_read.map(String) ?? []}
          onChange={(numbers) => chooseSheet(numbers.join())}
        />
      )}
      {tableless ? (
        <Alert color="orange">{t("noTable")}</Alert>
      ) : refusal ? (
        <Refusals causes={distinct} remedy={remedy} />
      ) : (
        <ErrorAlert error={preview.error} onRetry={() => void preview.refetch()} />
      )}
      <Group
        gap="sm"
        align="end"
        style={{ display: asked.length || (several && !isDocument) ? undefined : "none" }}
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
            onChange={(value) => setAnswers({ ...answers, [name]: value })}
          />
        ))}
      </Group>
      {table && !tableless && table.format !== "dcc" && table.columns.length > 0 && (
        <Fold title={t("columns")} open={!!refusal || !!layout.mapping || !!header_row}>
          {!isDocument && (
            <NumberInput
              label={t("headerRow")}
              w={190}
              hideControls
              allowDecimal={false}
              allowNegative={false}
              value={header_row ?? table.header_row}
              onChange={(row) => setAnswers({ ...answers, header_row: `${row}` })}
            />
          )}
          <ColumnMapper
            table={table}
            disabled={stale}
            onMap={(letter, field) => setMapping(remap(mapping, table.columns, letter, field))}
          />
        </Fold>
      )}
      {preview.isPending && <Loading />}
      {read && (
        <Stack gap="sm" aria-busy={stale} opacity={stale ? 0.5 : 1}>
          <Found read={read} />
          <Skipped
            rows={read.skipped}
            onRestore={(row) => setSkip(skip.filter((one) => one !== row))}
          />
        </Stack>
      )}
      <Stack gap="xs" pos="sticky" bottom={0} bg="var(--mantine-color-body)" py="xs">
        {lost.length > 0 && (
          <Alert color="yellow" py="xs">
            {t("overwrites", { fields: lost.join("; ") })}
          </Alert>
        )}
        <Group justify="end" gap="xs">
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
