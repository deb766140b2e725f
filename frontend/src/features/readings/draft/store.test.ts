import { beforeEach, expect, test, vi } from "vitest";
import { Problem } from "@/api/problem";
import { fill, readingAt } from "../grid/edits";
import { Backups } from "./backup";
import { toDraft, toPatch, type Draft, type Session } from "./model";
import { sampleSession, weighingField } from "./samples";
import { DraftStore, type Server } from "./store";

import * as fc from "fast-check";

beforeEach(() => void vi.useFakeTimers());

const refusal = (status: number, field: string | null = null) =>
  new Problem(status, [{ code: "refused", field, message: "No." }]);

/** Keeps the API's rules of versions, over a network that can lose a request or its answer. */
class Api implements Server {
  session = sampleSession();
  loses: "nothing" | "requests" | "answers" = "nothing";

  async load() {
    if (this.loses !== "nothing") throw Problem.offline();
    return this.session;
  }

  async save(draft: Draft, fields: (keyof Draft)[], version: number) {
    if (this.loses === "requests") throw Problem.offline();
    if (version !== this.session.version) throw refusal(412);
    if (fields.includes("calibrated_on")) throw refusal(422, "calibrated_on");
    this.session = { ...this.session, ...toPatch(draft, fields), version: version + 1 } as Session;
    return this.load();
  }

  valueOf = (row: number) => readingAt(toDraft(this.session), mass(row))?.value;
}

function browser() {
  const kept = new Map<string, string>();
  const storage = {
    get length() {
      return kept.size;
    },
    key: (at: number) => [...kept.keys()][at] ?? null,
    getItem: (key: string) => kept.get(key) ?? null,
    setItem: (key: string, value: string) => void kept.set(key, value),
    removeItem: (key: string) => void kept.delete(key),
  };
  const backups = new Backups("user", "1", storage as Storage);
  let pages = 0;
  return { backups, open: (api: Api) => new DraftStore(api.session, api, backups, `${++pages}`) };
}

const mass = (row: number) => weighingField(0, row, "loaded_g");
const type = (store: DraftStore, row: number, value: string) =>
  store.edit((draft) => fill(draft, [[mass(row), { value }]]));

test("a reading leaves the browser's storage only once the server has it", async () => {
  const [api, { open, backups }] = [new Api(), browser()];
  const store = open(api);
  api.loses = "requests";
  type(store, 0, "0.0990");
  await vi.advanceTimersByTimeAsync(1000);
  expect([store.state.status, backups.names().length]).toEqual(["offline", 1]);
  api.loses = "nothing";
  await vi.advanceTimersByTimeAsync(5000);
  expect([store.state.status, backups.names().length, api.valueOf(0)]).toEqual([
    "saved",
    0,
    "0.0990",
  ]);
});

test("a new page saves what two closed tabs left", async () => {
  const [api, { open, backups }] = [new Api(), browser()];
  [open(api), open(api)].forEach((tab, row) => type(tab, row, `${row}.5`));
  expect(await open(api).flush()).toBe(true);
  expect([api.valueOf(0), api.valueOf(1), backups.names()]).toEqual(["0.5", "1.5", []]);
});

test("a save whose answer was lost is no conflict with one's own correction", async () => {
  const api = new Api();
  const store = browser().open(api);
  api.loses = "answers";
  type(store, 0, "1");
  await store.flush();
  type(store, 0, "2");
  api.loses = "nothing";
  expect(await store.flush()).toBe(true);
  expect([api.valueOf(0), store.state.merges]).toEqual(["2", 0]);
});

test("a conflict saves nothing until it is settled, and survives a reload", async () => {
  const [api, mine] = [new Api(), browser()];
  const [store, other] = [mine.open(api), browser().open(api)];
  type(other, 0, "1");
  await other.flush();
  type(store, 0, "2");
  type(store, 1, "3");
  expect(await store.flush()).toBe(false);
  const reloaded = mine.open(api);
  expect([reloaded.state.status, api.valueOf(1)]).toEqual(["conflict", undefined]);
  reloaded.resolve(new Set([mass(0)]));
  await reloaded.flush();
  expect([api.valueOf(0), api.valueOf(1)]).toEqual(["1", "3"]);
});

test("a refused date does not hold back the readings", async () => {
  const api = new Api();
  const store = browser().open(api);
  store.edit((draft) => ({ ...draft, calibrated_on: "2999-01-01" }));
  type(store, 0, "1");
  await store.flush();
  expect([store.state.status, store.state.refusals[0]?.field, api.valueOf(0)]).toEqual([
    "refused",
    "calibrated_on",
    "1",
  ]);
});

test("readings typed while the draft was being submitted are kept, and go in if it is returned", async () => {
  const api = new Api();
  const store = browser().open(api);
  type(store, 0, "1");
  api.session = { ...api.session, status: "submitted", version: 2 };
  await store.flush();
  expect([store.state.status, store.unsaved().length]).toEqual(["closed", 1]);
  store.receive((api.session = { ...api.session, status: "draft", version: 3 }));
  await store.flush();
  expect(api.valueOf(0)).toBe("1");
});

test("two people on their own cells lose nothing, whatever the network and reloads do", async () => {
  const step = fc.record({
    person: fc.constantFrom(0, 1),
    row: fc.nat(3),
    does: fc.constantFrom("type", "type", "clear", "save", "save", "look", "reload"),
    loses: fc.constantFrom("nothing", "requests", "answers"),
  });
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 40, size: "max" }),
    async (steps) => {
      const [api, browsers] = [new Api(), [browser(), browser()]];
      const stores = browsers.map(({ open }) => open(api));
      const typed = new Map<number, string | undefined>();
      for (const [count, { person, row: own, does, loses }] of steps.entries()) {
        const [store, row] = [stores[person]!, 2 * own + person];
        api.loses = loses;
        if (does === "type") type(store, row, `${count}`);
        if (does === "clear") store.edit((draft) => fill(draft, [[mass(row), null]]));
        if (does === "type" || does === "clear")
          typed.set(row, does === "type" ? `${count}` : undefined);
        if (does === "save") await store.flush();
        if (does === "look") store.receive(api.session);
        if (does === "reload") stores[person] = browsers[person]!.open(api);
      }
      api.loses = "nothing";
      for (const store of stores) expect(await store.flush()).toBe(true);
      for (const [row, value] of typed) expect(api.valueOf(row)).toBe(value);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
