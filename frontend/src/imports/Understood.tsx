import { Alert, Button } from "@mantine/core";
import { useMemo, useState } from "react";
import { ErrorAlert } from "@/kit";
import { t as layouts } from "./layouts/messages";
import { openSaveLayout } from "./layouts/saving";
import { remap } from "./mapping";
import { ColumnMapper, Refusals } from "./parts";
import { Answers, cellsOf, distinct, remedyFor } from "./Questions";
import { parseArea, type Area } from "./sheet/areas";
import { Pointers } from "./sheet/Pointers";
import { selectionOf, type Selection } from "./sheet/selection";
import classes from "./sheet/sheet.module.css";
import { SheetView } from "./sheet/SheetView";
import type { Reading, Report } from "./useReading";

/** The sheet as it was read, beside the questions and the `notes` that point at its cells. */
export function Understood({ reading, notes = [] }: { reading: Reading; notes?: Report["notes"] }) {
  const { table, columns, preview, refusal, saved, plain, untouched } = reading;
  const [selection, setSelection] = useState<Selection | null>(null);
  const asked = useMemo(
    () =>
      (refusal?.errors ?? [])
        .flatMap((cause) => cellsOf(cause, table))
        .flatMap((cells) => parseArea(cells) ?? []),
    [refusal, table],
  );
  // The import's own answer knows more: which rows it left out, and which columns it did not need.
  const grid = (!reading.busy && preview.data?.grid) || table?.grid;
  const point = (area: Area) => grid && setSelection(selectionOf(area, grid));
  const map = (letter: string, field: string) =>
    table &&
    !columns.isPlaceholderData &&
    reading.map(remap(reading.mapping, table.columns, letter, field));
  return (
    <div className={classes.review} data-sheet={grid ? true : undefined}>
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
          onUndo={untouched ? undefined : reading.undo}
          onReset={saved || !untouched ? () => reading.applyLayout(null) : undefined}
        />
      )}
      {table && !grid && <ColumnMapper table={table} disabled={false} onMap={map} />}
      <div className={classes.remarks}>
        {refusal ? (
          <Refusals
            causes={distinct(refusal.errors)}
            remedy={(cause) => remedyFor(cause, reading)}
            after={(cause) => (
              <>
                {grid && <Pointers cells={cellsOf(cause, table)} onPoint={point} />}
                <Answers cause={cause} reading={reading} />
              </>
            )}
          />
        ) : (
          <ErrorAlert
            error={preview.error ?? columns.error}
            onRetry={() => void Promise.all([preview.refetch(), columns.refetch()])}
          />
        )}
        {notes.length > 0 && (
          <Alert color="yellow" py="xs" className={classes.notes}>
            {notes.map(({ message, cells }) => (
              <div key={message}>
                {message}
                {grid && <Pointers cells={cells} onPoint={point} />}
              </div>
            ))}
          </Alert>
        )}
      </div>
    </div>
  );
}

/** Only a layout that reads the file, and that is not saved as it is, can be saved. */
export function SaveLayoutButton({ reading }: { reading: Reading }) {
  const { kind, table, saved, choices } = reading;
  if (!table?.layout || kind === "rows") return null;
  const { layout, fields } = table;
  const save = () =>
    openSaveLayout({ kind, layout, fields, choices, from: saved, onDone: reading.applyLayout });
  return (
    <Button
      variant="subtle"
      mr="auto"
      disabled={reading.busy || !reading.preview.data || (!!saved && !reading.drawn)}
      onClick={save}
    >
      {layouts("save")}
    </Button>
  );
}
