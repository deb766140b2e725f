import { useLayoutEffect, useRef, useSyncExternalStore } from "react";
import { figure } from "@/i18n";
import { editable } from "@/kit";
import { useGrid } from "./context";
import { readingAt } from "./edits";
import classes from "./grid.module.css";
import { isMass, isOwnColumn } from "./layout";
import { t } from "./messages";
import { placeName, shownValue, unitOf } from "./names";
import { Texts } from "./texts";

const NO_TEXTS = new Texts();

interface CellProps {
  field: string;
  /** The value that the server takes from another row while this cell is blank. */
  carried?: string;
  locked?: boolean;
}

export function Cell({ field, carried, locked }: CellProps) {
  const grid = useGrid();
  const { editing, layout } = grid;
  const reading = readingAt(grid.draft, field);
  const show = (value?: string) => (value ? editable(shownValue(field, value, layout.unit)) : "");
  const stored = show(reading?.value);
  const texts = editing?.texts ?? NO_TEXTS;
  const typed = useSyncExternalStore(texts.subscribe, () => texts.get(field));
  const mark = grid.marks.get(field);

  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    // Select a value that arrives in the focused cell, so that typing replaces it.
    if (typed === undefined && input.current === document.activeElement) input.current?.select();
  }, [stored, typed]);

  const digits = Math.max(
    isMass(field) || isOwnColumn(field) ? 8 : 5,
    stored.length,
    show(carried).length,
  );
  return (
    <td
      className={classes.cell}
      style={{ minWidth: `calc(${digits}ch + 14px)` }}
      data-tone={mark?.tone}
      data-origin={reading?.origin}
      title={mark?.message ?? (reading?.origin && t(reading.origin))}
    >
      {editing ? (
        <input
          ref={input}
          className={classes.entry}
          size={1}
          inputMode="decimal"
          enterKeyHint="enter"
          autoComplete="off"
          spellCheck={false}
          data-field={field}
          aria-label={`${placeName(grid, field)} (${unitOf(grid.session, field, layout.unit)})`}
          aria-invalid={mark?.tone === "error"}
          readOnly={locked}
          placeholder={show(carried)}
          value={typed ?? stored}
          onChange={(event) => editing.type(field, event.target.value)}
          onFocus={(event) => {
            editing.focused(field);
            if (typed === undefined) event.target.select();
          }}
          onBlur={() => editing.commit(field)}
          onKeyDown={(event) => editing.keyDown(field, event)}
          onPaste={(event) => editing.paste(field, event)}
        />
      ) : (
        <span className={`${classes.entry} ${reading ? "" : classes.carried}`}>
          {reading || carried
            ? figure(shownValue(field, reading?.value ?? carried ?? "", layout.unit))
            : ""}
        </span>
      )}
    </td>
  );
}

/** A column's name over its unit. */
export function Heading({ name, unit }: { name: string | undefined; unit?: string | null }) {
  return (
    <th scope="col">
      {name}
      <br />
      {unit}
    </th>
  );
}
