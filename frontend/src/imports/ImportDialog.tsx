import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useMemo, useState, type ReactNode } from "react";
import { Problem, type Query, type Schema } from "@/api";
import { common } from "@/i18n";
import { ErrorAlert, Loading, useLeave, useUnsaved } from "@/kit";
import { isChoice, type ChoiceName } from "./Choice";
import { FileDrop } from "./FileDrop";
import { LayoutOffer } from "./layouts/LayoutChoice";
import { t as layouts } from "./layouts/messages";
import { openSaveLayout } from "./layouts/saving";
import { remap } from "./mapping";
import { t } from "./messages";
import { ColumnMapper, Refusals, Skipped } from "./parts";
import { cellsOf, Choices, remedyFor } from "./Questions";
import { parseArea, type Area } from "./sheet/areas";
import { isPlainTable } from "./sheet/drawing";
import { Pointers } from "./sheet/Pointers";
import { selectionOf, type Selection } from "./sheet/selection";
import classes from "./sheet/sheet.module.css";
import { SheetView } from "./sheet/SheetView";
import { useReading, type Source } from "./useReading";

export const DIALOG_WIDTH = 1280;

type Report = Pick<Schema<"ParsedReadings">, "skipped" | "notes" | "grid">;

export interface Importer<Preview extends Report> extends Source {
  /** A file that was chosen already, and cannot be changed here. */
  file?: File;
  /** Choices on offer before the server asks for them. */
  offered?: ChoiceName[];
  /** The importer's own fields, above the preview. */
  controls?: (preview: Preview | undefined) => ReactNode;
  /** What the button says while there is nothing to do. */
  idle?: string;
  show: (preview: Preview, fieldLabel: (name: string) => string | undefined) => ReactNode;
  /** What to know before pressing the button, beside which it stays in sight. */
  caution?: (preview: Preview, query: Query) => string[];
  /** The button's label; null if there is nothing to do. */
  action: (preview: Preview) => string | null;
  accept: (preview: Preview, file: File, query: Query) => Promise<void> | void;
}

type Props<Preview extends Report> = Importer<Preview> & { close: () => void };

export function ImportDialog<Preview extends Report>(props: Props<Preview>) {
  // Choices made for one file must never be applied to the next, so each gets a new review.
  const [chosen, setChosen] = useState(props.file ? { file: props.file, count: 0 } : null);
  return (
    <Stack gap="sm">
      {!props.file && (
        <FileDrop
          file={chosen?.file ?? null}
          hint={t(`${props.kind}Hint`)}
          onFile={(file) => setChosen({ file, count: (chosen?.count ?? 0) + 1 })}
        />
      )}
      {chosen && <Review key={chosen.count} {...props} file={chosen.file} />}
    </Stack>
  );
}

function Review<Preview extends Report>(props: Props<Preview> & { file: File }) {
  const { kind, file, close } = props;
  const reading = useReading<Preview>(props, file);
  const { table, columns, preview, query, saved, drawn, busy } = reading;
  const [selection, setSelection] = useState<Selection | null>(null);
  const accepting = useMutation({
    mutationFn: async (shown: Preview) => props.accept(shown, file, query),
    onSuccess: close,
  });
  const leave = useLeave();
  useUnsaved(!!drawn?.length && !accepting.isSuccess);

  const refusal = preview.error instanceof Problem && !preview.error.passing ? preview.error : null;
  const causes = refusal?.errors ?? [];
  // A choice that settles many rows is asked for once.
  const distinct = causes.filter(
    ({ field }, at) => !isChoice(field) || causes.findIndex((one) => one.field === field) === at,
  );
  const asked = useMemo(
    () =>
      (refusal?.errors ?? [])
        .flatMap((cause) => cellsOf(cause, table))
        .flatMap((cells) => parseArea(cells) ?? []),
    [refusal, table],
  );

  const shown = preview.data;
  const action = shown && props.action(shown);
  // The import's own answer knows more: which rows it left out, and which columns it did not need.
  const grid = (!busy && shown?.grid) || table?.grid;
  const point = (area: Area) => grid && setSelection(selectionOf(area, grid));
  const plain = !!table && !drawn && !saved && isPlainTable(reading.ranges);
  const map = (letter: string, field: string) =>
    table &&
    !columns.isPlaceholderData &&
    reading.map(remap(reading.mapping, table.columns, letter, field));
  const save = (layout: Schema<"SheetLayout">) =>
    kind !== "rows" &&
    openSaveLayout({
      kind,
      layout,
      fields: table?.fields ?? [],
      choices: reading.choices,
      from: saved,
      onDone: reading.applyLayout,
    });
  const layout = !busy && shown && (drawn || !saved) ? columns.data?.layout : null;

  return (
    <>
      <Choices
        kind={kind}
        reading={reading}
        causes={causes}
        offered={props.offered}
        plain={plain}
      />
      {!saved && reading.untouched && (
        <LayoutOffer offered={reading.offered} onUse={reading.applyLayout} />
      )}
      {props.controls?.(shown)}
      <div className={classes.review}>
        {table && grid && (
          <SheetView
            table={table}
            grid={grid}
            ranges={reading.ranges}
            asked={asked}
            selection={selection}
            onSelect={setSelection}
            onDraw={reading.draw}
            onMap={plain ? map : undefined}
            onUndo={reading.untouched ? undefined : reading.undo}
            onReset={saved || !reading.untouched ? () => reading.applyLayout(null) : undefined}
          />
        )}
        {table && !grid && <ColumnMapper table={table} disabled={false} onMap={map} />}
        <div className={classes.remarks}>
          {refusal ? (
            <Refusals
              causes={distinct}
              remedy={(cause) => remedyFor(cause, kind, reading)}
              after={(cause) => grid && <Pointers cells={cellsOf(cause, table)} onPoint={point} />}
            />
          ) : (
            <ErrorAlert
              error={preview.error ?? columns.error}
              onRetry={() => void Promise.all([preview.refetch(), columns.refetch()])}
            />
          )}
          {shown && shown.notes.length > 0 && (
            <Alert color="yellow" py="xs" opacity={preview.isPlaceholderData ? 0.5 : 1}>
              {shown.notes.map(({ message, cells }) => (
                <div key={message}>
                  {message}
                  {grid && <Pointers cells={cells} onPoint={point} />}
                </div>
              ))}
            </Alert>
          )}
        </div>
      </div>
      {preview.isPending && <Loading />}
      {shown && (
        <Stack gap="sm" opacity={preview.isPlaceholderData ? 0.5 : 1}>
          <Skipped rows={shown.skipped} onRestore={reading.keepRow} canKeep />
          <section aria-label={t("preview")}>
            <Text size="sm" fw={600}>
              {t("preview")}
            </Text>
            {props.show(shown, (name) => table?.fields.find((one) => one.name === name)?.label)}
          </section>
        </Stack>
      )}
      <ErrorAlert error={accepting.error} />
      <Stack gap="xs" pos="sticky" bottom={0} bg="var(--mantine-color-body)" py="xs">
        {shown &&
          props.caution?.(shown, query).map((said) => (
            <Alert key={said} color="orange" py={6}>
              {said}
            </Alert>
          ))}
        <Group justify="end" gap="xs">
          {table?.layout && kind !== "rows" && (
            <Button
              variant="subtle"
              mr="auto"
              disabled={!layout}
              onClick={() => layout && save(layout)}
            >
              {layouts("save")}
            </Button>
          )}
          <Button variant="default" onClick={() => leave(close)}>
            {common("cancel")}
          </Button>
          <Button
            disabled={!action || busy}
            loading={accepting.isPending}
            onClick={() => shown && accepting.mutate(shown)}
          >
            {action ?? props.idle ?? t(shown ? "nothingNew" : "import")}
          </Button>
        </Group>
      </Stack>
    </>
  );
}
