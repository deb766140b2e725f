import { Problem, type Cause } from "@/api/problem";
import type { Backups } from "./backup";
import { differences, merge, same, withValue, type Conflict, type Path } from "./merge";
import { changedFields, RULES, toDraft, type Draft, type Session } from "./model";

export interface Server {
  load(): Promise<Session>;
  save(draft: Draft, fields: (keyof Draft)[], version: number): Promise<Session>;
}

export interface DraftState {
  /** The latest session received from the server. */
  session: Session;
  draft: Draft;
  status: "saved" | "saving" | "offline" | "refused" | "conflict" | "closed";
  conflicts: Conflict[];
  refusals: Cause[];
  /** The fields that another person filled while this page was open. */
  foreign: ReadonlySet<string>;
  /** How many times another person's changes have been merged in. */
  merges: number;
  backedUp: boolean;
}

const SAVE_AFTER_MS = 300;
const RETRY_AFTER_MS = 3000;
const MOST_UNDONE = 100;

/**
 * Saves a draft as it is edited. Each edit is first written to the browser's storage; it leaves
 * there once the server has it. Another person's edits are merged in, and a clash waits for a choice.
 */
export class DraftStore {
  state: DraftState;
  private base: Draft;
  private version: number;
  private unanswered: Draft[] = [];
  /** Values that the server refused are not sent again, so that the rest is still saved. */
  private refused = new Map<keyof Draft, { value: unknown; causes: Cause[] }>();
  private history: Draft[] = [];
  private inherited: string[];
  private offline = false;
  private running?: Promise<void>;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly listeners = new Set<() => void>();

  constructor(
    session: Session,
    private readonly server: Server,
    private readonly backups: Backups,
    private readonly name: string,
  ) {
    this.base = toDraft(session);
    this.version = session.version;
    this.inherited = backups.names();
    this.state = {
      session,
      draft: this.base,
      status: "saved",
      conflicts: [],
      refusals: [],
      foreign: new Set(),
      merges: 0,
      backedUp: true,
    };
    this.publish({});
    this.saveAfter(0);
  }

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  edit(change: (draft: Draft) => Draft): void {
    const before = this.state.draft;
    const draft = change(before);
    if (same(draft, before)) return;
    this.history = [...this.history.slice(-MOST_UNDONE), before];
    this.show(draft);
  }

  undo(): void {
    const draft = this.history.pop();
    if (draft) this.show(draft);
  }

  /** Takes a newer session from the server, merging its changes with those not yet saved. */
  receive(session: Session): void {
    if (session.version < this.state.session.version) return;
    if (session.version === this.version) return this.publish({ session });
    // The new version may come from our own save, so wait for the answer to that.
    if (this.running) return;
    this.reconcile(session);
    this.saveAfter(0);
  }

  /** Ends a conflict. `theirs` holds the fields for which the other person's value is kept. */
  resolve(theirs: ReadonlySet<string>): void {
    const { merged, conflicts } = this.merged(this.state.session);
    // From the last, since a choice may take an item out of a list.
    const draft = conflicts.reduceRight(
      (chosen, clash) =>
        withValue(chosen, clash.path, theirs.has(clash.path.join(".")) ? clash.theirs : clash.mine),
      merged,
    );
    this.rebase(this.state.session, draft);
    this.saveAfter(0);
  }

  /** Discards the edits that have not been saved. */
  discard(): void {
    this.rebase(this.state.session, toDraft(this.state.session));
  }

  /** What was entered here and is not on the server. */
  unsaved(): Path[] {
    return differences(this.base, this.state.draft, RULES);
  }

  /** Saves now. True if the server then holds everything. */
  async flush(): Promise<boolean> {
    clearTimeout(this.timer);
    this.running ??= this.saveAll().finally(() => (this.running = undefined));
    await this.running;
    return this.state.status === "saved";
  }

  private show(draft: Draft): void {
    const own = new Set(differences(this.state.draft, draft, RULES).map((path) => path.join(".")));
    this.publish({
      draft,
      foreign: new Set([...this.state.foreign].filter((field) => !own.has(field))),
    });
    this.saveAfter(SAVE_AFTER_MS);
  }

  private saveAfter(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), delay);
  }

  private unsent(): (keyof Draft)[] {
    const { draft } = this.state;
    const changed = [this.base, ...this.unanswered].flatMap((held) => changedFields(held, draft));
    return [...new Set(changed)].filter((field) => !this.refused.has(field));
  }

  private async saveAll(): Promise<void> {
    while (this.state.status === "saving" || this.state.status === "offline") {
      try {
        await this.saveOnce();
        this.offline = false;
        this.publish({});
      } catch {
        this.offline = true;
        this.publish({});
        return this.saveAfter(RETRY_AFTER_MS);
      }
    }
  }

  private async saveOnce(): Promise<void> {
    const { draft } = this.state;
    const fields = this.unsent();
    const sent = fields.reduce((all, field) => withValue(all, [field], draft[field]), this.base);
    const earlier = this.unanswered;
    if (!earlier.some((other) => same(other, sent))) this.unanswered = [...earlier, sent];
    this.publish({});
    try {
      const session = await this.server.save(draft, fields, this.version);
      [this.base, this.version, this.unanswered] = [toDraft(session), session.version, []];
      this.publish({ session, draft: this.withoutClashes(sent) });
    } catch (error) {
      if (!(error instanceof Problem) || error.passing || error.status === 401) throw error;
      this.unanswered = earlier;
      if (error.status === 412 || error.status === 409) {
        const session = await this.server.load();
        if (session.version !== this.version) return this.reconcile(session);
      }
      const causesOf = (field: string) =>
        error.errors.filter((cause) => cause.field?.split(".")[0] === field);
      const named = fields.filter((field) => causesOf(field).length);
      for (const field of named.length ? named : fields) {
        this.refused.set(field, {
          value: draft[field],
          causes: named.length ? causesOf(field) : error.errors,
        });
      }
    }
  }

  /** The draft as the server stored it, with the fields edited since it was sent laid over it. */
  private withoutClashes(sent: Draft): Draft {
    const { draft } = this.state;
    return changedFields(sent, draft).reduce(
      (all, field) => withValue(all, [field], draft[field]),
      this.base,
    );
  }

  private merged(session: Session) {
    const theirs = toDraft(session);
    const held = (sent: Draft) => {
      const { merged, conflicts } = merge(this.base, sent, theirs, RULES);
      return !conflicts.length && same(merged, theirs);
    };
    const size = (sent: Draft) => differences(this.base, sent, RULES).length;
    // If an unanswered save did arrive, its changes are ours, and no clash with later ones.
    const [arrived] = this.unanswered.filter(held).toSorted((a, b) => size(b) - size(a));
    return merge(arrived ?? this.base, this.state.draft, theirs, RULES);
  }

  private reconcile(session: Session): void {
    const { merged, conflicts } = this.merged(session);
    const shut = session.status !== "draft" && !same(merged, toDraft(session));
    if (conflicts.length || shut) this.publish({ session, conflicts: shut ? [] : conflicts });
    else this.rebase(session, merged);
  }

  private rebase(session: Session, draft: Draft): void {
    const brought = differences(this.state.draft, draft, RULES).map((path) => path.join("."));
    [this.base, this.version, this.unanswered] = [toDraft(session), session.version, []];
    if (brought.length) this.history = [];
    const merges = this.state.merges + Math.sign(brought.length);
    const foreign = new Set([...this.state.foreign, ...brought]);
    this.publish({ session, draft, conflicts: [], foreign, merges });
  }

  private publish(change: Partial<DraftState>): void {
    const next = (this.state = { ...this.state, ...change });
    for (const [field, { value }] of this.refused) {
      if (!same(value, next.draft[field])) this.refused.delete(field);
    }
    const { base, version, unanswered } = this;
    const dirty = unanswered.length > 0 || !same(base, next.draft);
    if (!dirty) this.backups.remove(this.name);
    next.backedUp =
      !dirty || this.backups.write(this.name, { base, version, unanswered, draft: next.draft });
    next.refusals = [...new Set([...this.refused.values()].flatMap(({ causes }) => causes))];
    if (next.session.status !== "draft") next.status = "closed";
    else if (next.conflicts.length) next.status = "conflict";
    else if (this.unsent().length) next.status = this.offline ? "offline" : "saving";
    else next.status = this.refused.size ? "refused" : "saved";
    if (!dirty && this.adoptBackup()) return;
    this.listeners.forEach((listener) => listener());
  }

  /** Carries on from what an earlier page, or another tab, left unsaved. */
  private adoptBackup(): boolean {
    const name = this.inherited.shift();
    if (name === undefined) return false;
    const backup = this.backups.read(name);
    if (!backup) return this.adoptBackup();
    [this.base, this.version, this.unanswered] = [backup.base, backup.version, backup.unanswered];
    this.state = { ...this.state, draft: backup.draft };
    this.history = [];
    if (this.backups.write(this.name, backup)) this.backups.remove(name);
    this.reconcile(this.state.session);
    return true;
  }
}
