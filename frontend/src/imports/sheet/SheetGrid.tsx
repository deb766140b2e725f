// The table is an ARIA grid: it takes the keys, and its cells take no focus of their own.
// oxlint-disable jsx-a11y/no-noninteractive-element-to-interactive-role
import {
  memo,
  useEffect,
  useId,
  useRef,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
} from "react";
import type { Schema } from "@/api";
import { between, holds, isOneCell, letterOf, type Area, type Place } from "./areas";
import { lookOf, type Palette } from "./looks";
import { t } from "./messages";
import { moved, widthOf, type Grid, type Selection } from "./selection";
import classes from "./sheet.module.css";

interface RowProps {
  id: string;
  row: Schema<"GridRow">;
  gap: boolean;
  width: number;
  palette: Palette;
  asked: Area[];
  /** The selected columns of this row, and whether it is the selection's top or bottom. */
  left?: number;
  right?: number;
  edges?: string;
}

const Row = memo(function Row({ id, row, gap, width, palette, asked, ...selected }: RowProps) {
  const { number, cells, hidden, struck } = row;
  const { left = 0, right = -1, edges = "" } = selected;
  return (
    <tr data-gap={gap || undefined} data-struck={struck || undefined}>
      <th scope="row" data-row={number} title={hidden ? t("hiddenRow") : undefined}>
        {hidden ? `(${number})` : number}
      </th>
      {Array.from({ length: width }, (_, column) => {
        const cell = cells[column];
        const look = cell && lookOf(cell, palette);
        const inside = column >= left && column <= right;
        const sides = (column === left ? "l" : "") + (column === right ? "r" : "");
        return (
          <td
            key={column}
            id={`${id}-${number}-${column}`}
            className={classes.look}
            title={look ? `${look.name}: ${cell.text}` : undefined}
            aria-selected={inside}
            data-cell={letterOf(column) + number}
            data-row={number}
            data-column={column}
            data-field={cell?.field ?? undefined}
            data-edges={inside ? edges + sides : undefined}
            data-asked={asked.some((area) => holds(area, { row: number, column })) || undefined}
            {...look?.marks}
          >
            {cell?.text}
          </td>
        );
      })}
    </tr>
  );
});

interface Props {
  grid: Grid;
  palette: Palette;
  /** The cells that a question is about. */
  asked: Area[];
  selection: Selection | null;
  onSelect: (selection: Selection) => void;
  /** Enter was pressed. */
  onEnter: () => void;
  /** Goes under a column's letter. */
  underLetter?: (letter: string) => ReactNode;
}

/** The area that a cell, a row's number or a column's letter stands for. */
function pointedAt(target: EventTarget, grid: Grid): Selection | null {
  if (!(target instanceof HTMLElement)) return null;
  const { row, column } = target.dataset;
  if (row === undefined && column === undefined) return null;
  const filled = grid.rows.filter(({ cells }) => cells[Number(column)]);
  // A column is selected from under its title.
  const title = filled.findLast(
    ({ cells }, at) =>
      at < 3 &&
      !/\d$/.test(cells[Number(column)]?.text ?? "") &&
      filled[at + 1] &&
      cells[Number(column)]?.role !== "value",
  );
  const top = filled[title ? filled.indexOf(title) + 1 : 0]?.number ?? 1;
  return {
    anchor: { row: Number(row ?? top), column: Number(column ?? 0) },
    head: { row: Number(row ?? grid.last_row), column: Number(column ?? grid.width - 1) },
  };
}

export function SheetGrid({ grid, palette, asked, selection, onSelect, ...props }: Props) {
  const id = useId();
  const pointer = useRef({ touch: false, dragging: false });
  const area = selection && between(selection.anchor, selection.head);
  const width = widthOf(grid);
  const idOf = ({ row, column }: Place) => `${id}-${row}-${column}`;
  const shown = (place: Place) =>
    place.column < width && grid.rows.some(({ number }) => number === place.row);
  const active = selection && shown(selection.head) ? idOf(selection.head) : undefined;

  // Keys follow the moving end. A range that was named or pointed at shows its start.
  const followed = useRef<"head" | "anchor" | null>("anchor");
  useEffect(() => {
    const place = followed.current && selection?.[followed.current];
    const cell = place && document.getElementById(`${id}-${place.row}-${place.column}`);
    cell?.scrollIntoView({ block: "nearest", inline: "nearest" });
    followed.current = "anchor";
  }, [id, selection]);

  const select = (pointed: Selection | null, extend: boolean, follow: "head" | null = null) => {
    if (!pointed) return;
    followed.current = follow;
    onSelect(extend && selection ? { anchor: selection.anchor, head: pointed.head } : pointed);
  };
  const press = (event: PointerEvent) => {
    const touch = event.pointerType !== "mouse";
    const pointed = event.button === 0 && !touch ? pointedAt(event.target, grid) : null;
    pointer.current = { touch, dragging: !!pointed };
    select(pointed, event.shiftKey);
  };
  const drag = (event: PointerEvent) => {
    pointer.current.dragging &&= event.buttons === 1;
    if (pointer.current.dragging) select(pointedAt(event.target, grid), true);
  };
  // A finger that moves scrolls the sheet, so a range takes two taps: its first cell and its last.
  const tap = (event: MouseEvent) => {
    const onCell = event.target instanceof HTMLElement && event.target.tagName === "TD";
    const second = onCell && !!area && isOneCell(area) && !pointer.current.dragging;
    if (pointer.current.touch) select(pointedAt(event.target, grid), second);
  };
  const keyDown = (event: KeyboardEvent) => {
    if (event.target !== event.currentTarget) return;
    const first = { row: grid.rows[0]?.number ?? 1, column: 0 };
    const far = event.ctrlKey || event.metaKey;
    const head = moved(grid, selection?.head ?? first, event.key, far);
    if (!head && event.key !== "Enter") return;
    event.preventDefault();
    if (!head) props.onEnter();
    else if (selection) select({ anchor: head, head }, event.shiftKey, "head");
    else select({ anchor: first, head: first }, false, "head");
  };

  return (
    <div className={classes.window}>
      <table
        role="grid"
        tabIndex={0}
        className={classes.sheet}
        aria-label={t("grid")}
        aria-multiselectable
        aria-activedescendant={active}
        onPointerDown={press}
        onPointerOver={drag}
        onClick={tap}
        onKeyDown={keyDown}
      >
        <thead>
          <tr>
            <th scope="col">#</th>
            {Array.from({ length: width }, (_, column) => (
              <th key={column} scope="col" data-column={column}>
                {letterOf(column)}
                {props.underLetter?.(letterOf(column))}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {grid.rows.map((row, at) => {
            const [above, below] = [grid.rows[at - 1]?.number ?? 0, grid.rows[at + 1]?.number];
            const inside = area && row.number >= area.top && row.number <= area.bottom;
            const selected = inside && {
              left: area.left,
              right: Math.min(area.right, width - 1),
              edges: (above < area.top ? "t" : "") + (!below || below > area.bottom ? "b" : ""),
            };
            const own = { id, row, width, palette, asked, gap: at > 0 && row.number > above + 1 };
            return <Row key={row.number} {...own} {...selected} />;
          })}
        </tbody>
      </table>
    </div>
  );
}
