/** What the server has not confirmed yet, kept in the browser through reloads and crashes. */

import type { Draft } from "./model";

export interface Backup {
  /** The server's draft on which the edits were made, and its version. */
  base: Draft;
  version: number;
  draft: Draft;
  /** Drafts that were sent but not confirmed. The server may have saved any of them. */
  unanswered: Draft[];
}

/** One person's backups of one draft. Each tab writes its own, so none overwrites another's. */
export class Backups {
  private readonly prefix: string;

  constructor(
    userId: string,
    sessionId: string,
    private readonly storage: Storage = localStorage,
  ) {
    this.prefix = `menisco.draft.${userId}.${sessionId}.`;
  }

  names(): string[] {
    const keys = Array.from({ length: this.storage.length }, (_, at) => this.storage.key(at) ?? "");
    return keys
      .filter((key) => key.startsWith(this.prefix))
      .map((key) => key.slice(this.prefix.length));
  }

  read(name: string): Backup | null {
    try {
      return JSON.parse(this.storage.getItem(this.prefix + name) ?? "null") as Backup | null;
    } catch {
      return null;
    }
  }

  /** False if the browser has no room for it. */
  write(name: string, backup: Backup): boolean {
    try {
      this.storage.setItem(this.prefix + name, JSON.stringify(backup));
      return true;
    } catch {
      return false;
    }
  }

  remove(name: string): void {
    this.storage.removeItem(this.prefix + name);
  }
}
