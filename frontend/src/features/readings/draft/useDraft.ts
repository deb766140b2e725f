import { useEffect, useSyncExternalStore } from "react";
import { api, asSeen, call, me, queryClient } from "@/api";
import { randomKey } from "@/api/transport";
import { Backups } from "./backup";
import { toPatch, type Session } from "./model";
import { DraftStore } from "./store";

export const SESSION = "/calibration-sessions/{id}";

/** The stores outlive the page, so that a draft goes on saving after the user has left it. */
const stores = new Map<string, DraftStore>();

export const backupsOf = (sessionId: string) => new Backups(me().user.id, sessionId);

/** Puts a session that an action returned in place of the one on screen. */
export function showSession(session: Session): void {
  const params = { path: { id: session.id } };
  queryClient.setQueriesData<Session>({ queryKey: [SESSION, params] }, (shown) =>
    shown && shown.version > session.version ? shown : session,
  );
}

function storeOf(session: Session): DraftStore {
  const { id } = session;
  const shown = (answer: Session) => (showSession(answer), answer);
  // A request that hangs would hold back every later save.
  const patience = () => ({ signal: AbortSignal.timeout(30_000) });
  const store =
    stores.get(id) ??
    new DraftStore(
      session,
      {
        load: () => call(api.GET(SESSION, { params: { path: { id } }, ...patience() })).then(shown),
        save: (draft, fields, version) =>
          call(
            api.PATCH(SESSION, {
              ...asSeen({ id, version }),
              ...patience(),
              body: toPatch(draft, fields),
            }),
          ).then(shown),
      },
      backupsOf(id),
      randomKey(),
    );
  stores.set(id, store);
  return store;
}

export function useDraft(session: Session) {
  const store = storeOf(session);
  const state = useSyncExternalStore(store.subscribe, () => store.state);
  const { status, backedUp } = state;
  useEffect(() => store.receive(session), [store, session, status]);
  useEffect(() => {
    const resume = () => void store.flush();
    const warn = (event: Event) => backedUp || event.preventDefault();
    window.addEventListener("online", resume);
    window.addEventListener("beforeunload", warn);
    return () => {
      window.removeEventListener("online", resume);
      window.removeEventListener("beforeunload", warn);
    };
  }, [store, backedUp]);
  return { store, state };
}
