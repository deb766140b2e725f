import { Anchor, Table, VisuallyHidden } from "@mantine/core";
import type { MouseEvent, ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import { common, MISSING } from "@/i18n";
import classes from "./DataTable.module.css";
import { Empty } from "./states";

export interface Column<Row> {
  /** Leave it out for a column of buttons. */
  header?: ReactNode;
  cell: (row: Row, index: number) => ReactNode;
  /** Right-aligned, on one line. */
  figure?: boolean;
  nowrap?: boolean;
  /** Left out on a tablet. */
  wide?: boolean;
  width?: number | string;
  /** The column that carries the row's link, if not the first. */
  link?: boolean;
}

export interface DataTableProps<Row> {
  rows: readonly Row[];
  columns: (Column<Row> | false)[];
  /** Where a row leads. */
  to?: (row: Row) => string;
  empty?: ReactNode;
  /** On a phone, each row is a card. The default for rows that lead somewhere. */
  cards?: boolean;
}

const layout = <Row,>(column: Column<Row>) => ({
  className: column.figure || !column.header ? "figure" : column.nowrap ? "nowrap" : undefined,
  visibleFrom: column.wide ? "md" : undefined,
  w: column.width,
});

/** A table too wide for the screen scrolls on its own, by keyboard too. */
export function Scrolling({ children }: { children: ReactNode }) {
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex
    <div style={{ overflowX: "auto", position: "relative" }} tabIndex={0}>
      {children}
    </div>
  );
}

export function DataTable<Row>({ rows, columns, to, empty, cards = !!to }: DataTableProps<Row>) {
  const navigate = useNavigate();
  const shown = columns.filter((column) => column !== false);
  const linked = shown.find((column) => column.link) ?? shown[0];
  if (!rows.length && empty) return <Empty>{empty}</Empty>;

  const open = (event: MouseEvent, row: Row) => {
    const target = event.target as Element;
    const own = event.currentTarget.contains(target) && !target.closest("a, button, input, label");
    if (to && own && !window.getSelection()?.toString()) void navigate(to(row));
  };
  const cell = (column: Column<Row>, row: Row, index: number) => {
    const content = column.cell(row, index) ?? (column.header ? MISSING : null);
    if (!to || column !== linked) return content;
    return (
      <Anchor component={Link} to={to(row)} fw={500}>
        {content}
      </Anchor>
    );
  };
  const onCard = (column: Column<Row>) =>
    column === linked
      ? { "data-link": true }
      : { "data-label": typeof column.header === "string" ? column.header : undefined };
  return (
    <Scrolling>
      <Table highlightOnHover={!!to} className={cards ? classes.cards : undefined}>
        <Table.Thead>
          <Table.Tr>
            {shown.map((column, place) => (
              <Table.Th key={place} {...layout(column)}>
                {column.header ?? <VisuallyHidden>{common("actions")}</VisuallyHidden>}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row, index) => (
            <Table.Tr
              key={(row as { id?: string }).id ?? index}
              onClick={(event) => open(event, row)}
              style={to && { cursor: "pointer" }}
            >
              {shown.map((column, place) => (
                <Table.Td key={place} {...layout(column)} {...onCard(column)}>
                  {cards ? <div>{cell(column, row, index)}</div> : cell(column, row, index)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Scrolling>
  );
}
