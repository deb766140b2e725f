import { Alert, Button, Group, NativeSelect, NumberInput, Stack, Text } from "@mantine/core";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useId, useState, type ReactNode } from "react";
import { Problem, upload, type Cause, type Query, type Schema } from "@/api";
import { common } from "@/i18n";
import { ErrorAlert, Loading } from "@/kit";
import { Choice, isChoice, type ChoiceName, type ImportKind } from "./Choice";
import { FileDrop } from "./FileDrop";
import { ABSENT, mappingParameter, remap, type Mapping } from "./mapping";
import { t } from "./messages";
import { ColumnMapper, Refusals, Skipped, type Remedy } from "./parts";

type Report = Pick<Schema<"ParsedReadings">, "skipped" | "notes">;

export interface Importer<Preview extends Report> {
  kind: ImportKind;
  previewPath: string;
  /** Parameters that the place it was opened from has settled. */
  query?: Query;
  mapping?: Mapping;
  /** Choices on offer before the server asks for them. */
  offered?: ChoiceName[];
  /** The importer's own fields, above the preview. */
  controls?: (preview: Preview | undefined) => ReactNode;
  /** What the button says while there is nothing to do. */
  idle?: string;
  show: (preview: Preview, fieldLabel: (name: string) => string | undefined) => ReactNode;
  /** The button's label; null if there is nothing to do. */
  action: (preview: Preview) => string | null;
  accept: (preview: Preview, file: File, query: Query) => Promise<void> | void;
}

type Props<Preview extends Report> = Importer<Preview> & { close: () => void };

export function ImportDialog<Preview extends Report>(props: Props<Preview>) {
  // Choices made for one file must never be applied to the next, so each gets a new review.
  const [chosen, setChosen] = useState<{ file: File; count: number } | null>(null);
  return (
    <Stack gap="sm">
      <FileDrop
        file={chosen?.file ?? null}
        hint={t(`${props.kind}Hint`)}
        onFile={(file) => setChosen({ file, count: (chosen?.count ?? 0) + 1 })}
      />
      {chosen && <Review key={chosen.count} {...props} file={chosen.file} />}
    </Stack>
  );
}

const MAY_BE_ABSENT = ["nominal", "empty_g", "water_c"];

function useAnswer<Data>(path: string, file: File, query: Query) {
  return useQuery({
    queryKey: [useId(), path, query],
    queryFn: () => upload<Data>(path, file, { query }),
    placeholderData: keepPreviousData,
    staleTime: "static",
    gcTime: 0,
  });
}

function Review<Preview extends Report>(props: Props<Preview> & { file: File }) {
  const { kind, file, close } = props;
  const [choices, setChoices] = useState<Record<string, string>>({});
  const [mapping, setMapping] = useState(props.mapping ?? {});
  const [skip, setSkip] = useState<number[]>([]);
  const [asked, setAsked] = useState(props.offered ?? []);

  const { sheet, encoding, header_row } = choices;
  const layout = { sheet, encoding, header_row, mapping: mappingParameter(mapping) };
  const query = { ...props.query, ...choices, ...layout, skip: skip.join(",") };
  const columns = useAnswer<Schema<"FileColumns">>(`/imports/${kind}/columns`, file, layout);
  const preview = useAnswer<Preview>(props.previewPath, file, query);
  const accepting = useMutation({
    mutationFn: async (shown: Preview) => props.accept(shown, file, query),
    onSuccess: close,
  });

  const refusal = preview.error instanceof Problem && !preview.error.passing ? preview.error : null;
  const causes = refusal?.errors ?? [];
  const wanted = new Set([...asked, ...causes.map(({ field }) => field).filter(isChoice)]);
  if (wanted.size > asked.length) setAsked([...wanted]);
  // A choice that settles many rows is asked for once.
  const distinct = causes.filter(
    ({ field }, at) => !isChoice(field) || causes.findIndex((one) => one.field === field) === at,
  );

  const table = columns.data;
  const choose = (name: string, value: string) => setChoices({ ...choices, [name]: value });
  const chooseSheet = (name: string) => {
    setChoices({ sheet: name, customer_id: choices.customer_id ?? "" });
    setMapping(props.mapping ?? {});
    setSkip([]);
  };
  const remedy = ({ code, field }: Cause): Remedy | null => {
    const [place, name = ""] = field?.split(".") ?? [];
    const mapTo = (letter: string) => () => setMapping({ ...mapping, [name]: letter });
    if (place === "mapping" && kind === "air" && code === "import-not-a-number") {
      return { label: t("notRead"), apply: mapTo(ABSENT) };
    }
    if (place === "rows") {
      return { label: t("skipRow", { row: name }), apply: () => setSkip([...skip, Number(name)]) };
    }
    if (code === "import-column-missing" && MAY_BE_ABSENT.includes(name)) {
      return { label: t("notInFile"), apply: mapTo(ABSENT) };
    }
    const column = table?.columns.find((one) => one.field === name);
    return code === "import-small-u" && column
      ? { label: t("expanded"), apply: mapTo(column.letter) }
      : null;
  };
  const undecided = causes.some(({ code }) => code === "import-choose-sheet");
  const shown = preview.data;
  const action = shown && props.action(shown);

  return (
    <>
      <Group gap="sm" align="end">
        {table && table.sheets.length > 1 && (
          <NativeSelect
            label={t("sheet")}
            data={[...(undecided ? [{ value: "", label: t("choose") }] : []), ...table.sheets]}
            value={sheet ?? (undecided ? "" : (table.sheet ?? ""))}
            onChange={({ target }) => chooseSheet(target.value)}
          />
        )}
        {(table || header_row !== undefined) && (
          <NumberInput
            label={t("header_row")}
            w={190}
            hideControls
            allowDecimal={false}
            allowNegative={false}
            value={header_row ?? table?.header_row}
            onChange={(row) => choose("header_row", `${row}`)}
          />
        )}
        {asked.map((name) => (
          <Choice
            key={name}
            kind={kind}
            name={name}
            value={choices[name]}
            onChange={(value) => choose(name, value)}
          />
        ))}
      </Group>
      {props.controls?.(shown)}
      {refusal ? (
        <Refusals causes={distinct} remedy={remedy} />
      ) : (
        <ErrorAlert
          error={preview.error ?? columns.error}
          onRetry={() => void Promise.all([preview.refetch(), columns.refetch()])}
        />
      )}
      {table && (
        <ColumnMapper
          table={table}
          disabled={columns.isPlaceholderData}
          onMap={(letter, field) => setMapping(remap(mapping, table.columns, letter, field))}
        />
      )}
      {preview.isPending && <Loading />}
      {shown && (
        <Stack gap="sm" opacity={preview.isPlaceholderData ? 0.5 : 1}>
          {shown.notes.length > 0 && (
            <Alert color="yellow" py="xs">
              {shown.notes.map(({ message }) => (
                <div key={message}>{message}</div>
              ))}
            </Alert>
          )}
          <Skipped
            rows={shown.skipped}
            onRestore={(row) => setSkip(skip.filter((one) => one !== row))}
          />
          <section aria-label={t("preview")}>
            <Text size="sm" fw={600}>
              {t("preview")}
            </Text>
            {props.show(shown, (name) => table?.fields.find((one) => one.name === name)?.label)}
          </section>
        </Stack>
      )}
      <ErrorAlert error={accepting.error} />
      <Group justify="end" pos="sticky" bottom={0} bg="var(--mantine-color-body)" py="xs">
        <Button variant="default" onClick={close}>
          {common("cancel")}
        </Button>
        <Button
          disabled={!action || preview.isFetching}
          loading={accepting.isPending}
          onClick={() => shown && accepting.mutate(shown)}
        >
          {action ?? props.idle ?? t(shown ? "nothingNew" : "import")}
        </Button>
      </Group>
    </>
  );
}
