/** Reads the files for an order, and writes those that are ready into its drafts. */

import { useState } from "react";
import { api, asSeen, call, messageOf, notify, Problem, refresh, upload, type Query } from "@/api";
import { changedFields, toDraft, toPatch, type Session } from "../../readings/draft/model";
import { isHidden, isSheet, MOST_BYTES, MOST_FILES, type Chosen } from "./files";
import { t } from "./messages";
import { filled, standingOf, type Part, type Row } from "./plan";

const SESSION = "/calibration-sessions/{id}";

let count = 0;

/** Stands for a file that could not be read at all. */
const unread = (message: string): Part => ({
  sheet: null,
  instrument: null,
  layout_name: null,
  item_id: null,
  matched_by: null,
  draft_id: null,
  procedure_id: null,
  by_points: false,
  readings: null,
  questions: [{ code: "unread", field: null, message }],
});

/** A copy, so that what is written is what was shown even if the file is saved again. */
async function copied(chosen: Chosen): Promise<Chosen | string> {
  if (!isSheet(chosen)) return t("notASheet");
  if (chosen.file.size > MOST_BYTES) return t("tooLarge");
  return chosen.file.arrayBuffer().then(
    (bytes) => ({ ...chosen, file: new File([bytes], chosen.file.name) }),
    () => t("unreadable"),
  );
}

const isUnagreed = (row: Row, rows: Row[], session: Session) =>
  standingOf(row, rows, session).replaced > 0 && row.replaces !== session.version;

export function useFolder(id: string) {
  const [rows, setRows] = useState<Row[]>([]);
  const [sessions, setSessions] = useState<Record<string, Session>>({});
  const [progress, setProgress] = useState<{ done: number; total: number } | null>(null);

  /** By item. */
  const keep = (item: string, session: Session) =>
    setSessions((all) => ({ ...all, [item]: session }));
  const load = async (item: string, draft: string) =>
    keep(item, await call(api.GET(SESSION, { params: { path: { id: draft } } })));
  const change = (some: Row[], changes: Partial<Row>) =>
    setRows((all) =>
      all.map((row) => (some.some(({ key }) => key === row.key) ? { ...row, ...changes } : row)),
    );

  async function inTurn<Each>(all: Each[], work: (each: Each) => Promise<void>) {
    for (const [done, each] of all.entries()) {
      setProgress({ done, total: all.length });
      // oxlint-disable-next-line no-await-in-loop
      await work(each);
    }
    setProgress(null);
  }

  async function read(source: Chosen, query: Query): Promise<Row[]> {
    const row = (part: Part): Row => ({ key: `${++count}`, source, query, part });
    try {
      const { items } = await upload<{ items: Part[] }>(
        `/work-orders/${id}/readings/parse`,
        source.file,
        {
          query: { ...query, file_name: source.path },
        },
      );
      await Promise.all(
        items.flatMap(({ item_id, draft_id }) =>
          item_id && draft_id ? [load(item_id, draft_id)] : [],
        ),
      );
      return items.map(row);
    } catch (error) {
      return [row(unread(messageOf(error)))];
    }
  }

  async function add(all: Chosen[]) {
    const shown = all.filter((one) => !isHidden(one));
    if (!shown.length) return notify(t("noFiles"), "red");
    if (shown.length > MOST_FILES) return notify(t("tooMany", { most: MOST_FILES }), "red");
    const byName = shown.toSorted((a, b) =>
      a.path.localeCompare(b.path, undefined, { numeric: true }),
    );
    await inTurn(byName, async (chosen) => {
      const source = await copied(chosen);
      const made =
        typeof source === "string"
          ? [{ key: `${++count}`, source: chosen, query: {}, part: unread(source), leftOut: true }]
          : await read(source, {});
      // A file that is given again was probably corrected.
      setRows((old) => [...old.filter((row) => row.source.path !== chosen.path), ...made]);
    });
  }

  /** Reads each group's sheet again with its query. What comes of it takes the group's place. */
  const readAgain = (groups: [Row[], Query][]) =>
    inTurn(groups, async ([group, query]) => {
      const [first] = group;
      if (!first) return;
      const made = await read(first.source, { ...query, sheet: query.sheet ?? first.part.sheet });
      const own = (row: Row) => group.find(({ part }) => part.instrument === row.part.instrument);
      const kept = made.map((row) => ({
        ...row,
        stage: own(row)?.stage,
        written: own(row)?.written,
      }));
      setRows((all) =>
        all.flatMap((row) =>
          row.key === first.key ? kept : group.some(({ key }) => key === row.key) ? [] : [row],
        ),
      );
    });

  async function writeItem([item, own]: [string, Row[]]) {
    const seen = sessions[item];
    let draft = seen?.id;
    try {
      const session =
        seen ??
        (await call(
          api.POST("/work-orders/{id}/items/{item_id}/start", {
            params: { path: { id, item_id: item } },
            body: { procedure_id: own[0]?.part.procedure_id },
          }),
        ));
      draft = session.id;
      // Someone may have started it since it was shown as blank.
      if (own.some((row) => isUnagreed(row, own, session))) throw Problem.saying(t("changed"));
      const next = filled(session, own);
      if ("problem" in next) throw Problem.saying(next.problem);
      const body = toPatch(next, changedFields(toDraft(session), next));
      keep(item, await call(api.PATCH(SESSION, { ...asSeen(session), body })));
      change(own, { written: draft, failure: undefined });
    } catch (error) {
      const stale = error instanceof Problem && error.status === 412;
      change(own, { failure: stale ? t("changed") : messageOf(error) });
      if (draft) await load(item, draft).catch(() => undefined);
    }
  }

  const standings = new Map(
    rows.map((row) => [row, standingOf(row, rows, sessions[row.part.item_id ?? ""])]),
  );
  const ready = new Map<string, Row[]>();
  for (const row of rows.filter((one) => standings.get(one)?.ready)) {
    const item = row.part.item_id ?? "";
    ready.set(item, [...(ready.get(item) ?? []), row]);
  }
  async function write() {
    await inTurn([...ready], writeItem);
    void refresh();
  }
  return { rows, sessions, standings, drafts: ready.size, progress, add, change, readAgain, write };
}

export type Folder = ReturnType<typeof useFolder>;
