import { Button, Stack, Text } from "@mantine/core";
import { notify } from "@/api";
import { parseDecimal, visible } from "@/i18n";
import { openDialog } from "@/kit";
import { rowsOf, type Draft, type Reading, type Session } from "../draft/model";
import type { DraftStore } from "../draft/store";
import { fill, readingAt } from "./edits";
import { readEntry } from "./entry";
import { locate, type Layout } from "./layout";
import { t } from "./messages";
import { placeName, unitOf } from "./names";
import { placements, readBlock, type Block, type Placement } from "./paste";

/** Writes many readings as one step that can be undone, and says what it did. */
export function enterMany(
  store: DraftStore,
  cells: [string, Reading | null][],
  prepared?: Draft,
  note = "",
): void {
  const draft = prepared ?? store.state.draft;
  const excluded = cells.some(([field]) => {
    const { series = -1, row = -1 } = locate(field) ?? {};
    return rowsOf(draft.readings.series[series])[row]?.excluded_reason;
  });
  if (excluded) return notify(t("pasteExcluded"), "red");
  const count = cells.filter(([, reading]) => reading).length;
  const replaced = cells.filter(([field, reading]) => {
    const old = readingAt(draft, field);
    return old && old.value !== reading?.value;
  }).length;
  store.edit(() => fill(draft, cells));
  const said = [t("pasted", { count }), replaced ? t("pastedOver", { count: replaced }) : "", note];
  notify(said.join(" ").trim(), replaced || note ? "yellow" : "green");
}

function place(store: DraftStore, { header, rows }: Block, { fields }: Placement, layout: Layout) {
  const cells: [string, Reading | null][] = [];
  for (const [row, line] of fields.entries()) {
    for (const [column, field] of line.entries()) {
      const text = rows[row]?.[column] ?? "";
      // A unit in the copied title outranks the grid's.
      const unit = /\b(m?g)\b/.exec(header?.[column] ?? "")?.[1] as Layout["unit"] | undefined;
      const own = unitOf(store.state.session, field, layout.unit);
      const entry = readEntry(field, text, unit ?? layout.unit, "imported", own);
      if ("problem" in entry) {
        const where = { text, row: row + (header ? 2 : 1), column: column + 1 };
        return notify(`${t("pasteBadCell", where)} ${entry.problem}`, "red");
      }
      cells.push([field, entry.reading]);
    }
  }
  enterMany(store, cells, undefined, header ? t("pastedHeader", { text: header.join(" · ") }) : "");
}

/** Pastes a block at `field`, all or nothing. False if the text is one value, and so no block. */
export function pasteBlock(
  store: DraftStore,
  session: Session,
  layout: Layout,
  field: string,
  text: string,
): boolean {
  if (!/[\t\r\n;]/.test(text.trim())) return false;
  const { readings } = store.state.draft;
  const block = readBlock(visible(text), (cell) => parseDecimal(cell) !== null);
  const ways = placements(block, field, readings, layout);
  if (ways.length > 1) {
    // To tell the choices apart, each shows where two of the block's figures would go.
    const telling = [
      [0, Math.min(1, (ways[0]?.fields[0]?.length ?? 1) - 1)],
      [block.rows.length - 1, 0],
    ] as const;
    const example = ({ fields }: Placement) =>
      telling.map(([row, column], at) => (
        <Text key={at} span display="block" size="xs" c="dimmed">
          {block.rows[row]?.[column]} →{" "}
          {placeName({ session, readings }, fields[row]?.[column] ?? "")}
        </Text>
      ));
    const choices = (close: () => void) => (
      <Stack gap="xs" pt={4}>
        {ways.map((way, index) => (
          <Button
            key={way.kind}
            variant="default"
            h="auto"
            py="xs"
            justify="flex-start"
            styles={{
              label: { display: "block", textAlign: "left", lineHeight: 1.5, overflow: "visible" },
            }}
            data-autofocus={index === 0 || undefined}
            onClick={() => {
              close();
              place(store, block, way, layout);
            }}
          >
            {t(`paste-${way.kind}`)}
            {example(way)}
          </Button>
        ))}
      </Stack>
    );
    openDialog(t("pasteHow"), choices, "md");
  } else if (ways[0]) place(store, block, ways[0], layout);
  else notify(t("pasteTooBig"), "red");
  return true;
}
