import { LineSplitter, type Line } from "./lines";
import { readerFor, type Reader } from "./reader";
import { requestOf, type Settings } from "./settings";

export type Port = Pick<SerialPort, "open" | "close" | "readable" | "writable">;
export type Trouble =
  "cannotOpen" | "lost" | "garbled" | "noAnswer" | "neverStable" | "repeated" | "noStream";

export interface BalanceState {
  status: "closed" | "opening" | "open";
  /** A value was asked for and has not come. */
  waiting: boolean;
  /** The balance sends values by itself, so only the key takes one. */
  streaming: boolean;
  /** Its values are being followed, for hands-free weighing. */
  watched: boolean;
  last: { text: string; line: Line } | null;
  trouble: Trouble | null;
}

/** What arrives this soon after opening was on its way already, and may lack its start. */
export const SETTLE_MS = 200;
export const PATIENCE_MS = 20_000;
export const ASK_AGAIN_MS = 400;
/** Nobody weighs twice within this time. */
export const REPEAT_MS = 1200;
export const SILENCE_MS = 3000;
export const POLL_MS = 250;

const CLOSED: BalanceState = {
  status: "closed",
  waiting: false,
  streaming: false,
  watched: false,
  last: null,
  trouble: null,
};

type Timer = "patience" | "again" | "silence" | "poll" | "owed" | "quiet";

/** One serial connection. Each stable value, asked for or printed, is delivered once. */
export class Balance {
  state = CLOSED;

  private receivers: ((grams: string) => void)[] = [];
  private watcher: ((line: Line) => void) | null = null;
  /** The answer to a poll is on its way, and must not be taken for a printed line. */
  private owed = false;
  private link: { port: Port; settings: Settings; read: Reader } | null = null;
  private reader: ReadableStreamDefaultReader<Uint8Array> | null = null;
  private listening: Promise<void> = Promise.resolve();
  private writing: Promise<void> = Promise.resolve();
  private readonly listeners = new Set<() => void>();
  private readonly timers = new Map<Timer, ReturnType<typeof setTimeout>>();
  private lastAt = -Infinity;
  private repeats = 0;

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /**
   * Until the returned function is called. A request then pending is dropped with it. Only the
   * latest receiver gets a value.
   */
  deliverTo(receiver: (grams: string) => void): () => void {
    this.receivers.push(receiver);
    return () => {
      if (this.receivers.at(-1) === receiver) this.stopWaiting();
      this.receivers = this.receivers.filter((other) => other !== receiver);
    };
  }

  /** Asks for values without end, and shows each line to `watcher`. None then counts as printed. */
  watch(watcher: (line: Line) => void): () => void {
    this.watcher = watcher;
    this.set({ watched: true, trouble: null });
    this.expectLines();
    this.poll();
    return () => {
      if (this.watcher !== watcher) return;
      this.watcher = null;
      clearTimeout(this.timers.get("poll"));
      clearTimeout(this.timers.get("quiet"));
      this.set({ watched: false });
    };
  }

  get port(): Port | undefined {
    return this.link?.port;
  }

  async connect(port: Port, settings: Settings): Promise<void> {
    await this.disconnect();
    this.set({ status: "opening" });
    const { baudRate, dataBits, parity, stopBits, flowControl } = settings;
    try {
      await port.open({ baudRate, dataBits, parity, stopBits, flowControl, bufferSize: 4096 });
    } catch {
      return this.set({ ...CLOSED, trouble: "cannotOpen" });
    }
    const link = (this.link = { port, settings, read: readerFor(settings) });
    const splitter = new LineSplitter();
    this.listening = this.listen(port, splitter);
    await new Promise((settled) => setTimeout(settled, SETTLE_MS));
    splitter.dropCurrent();
    if (this.link === link) this.set({ status: "open" });
  }

  async disconnect(): Promise<void> {
    this.link = null;
    await this.reader?.cancel().catch(() => {});
    await this.listening;
    this.reset(null);
  }

  /** Takes the next stable value. */
  ask(): void {
    if (this.state.status !== "open" || this.state.waiting) return;
    const last = this.state.streaming ? this.state.last : null;
    this.set({ waiting: true, trouble: null, last });
    this.after("patience", PATIENCE_MS, () =>
      this.stopWaiting(this.state.last?.line.kind === "unstable" ? "neverStable" : "noAnswer"),
    );
    if (!this.state.streaming && !this.watcher) this.request();
  }

  /** A command that waits for stability may still be answered; that line counts as printed. */
  stopWaiting(trouble: Trouble | null = null): void {
    clearTimeout(this.timers.get("patience"));
    clearTimeout(this.timers.get("again"));
    this.set({ waiting: false, trouble });
  }

  get askable(): boolean {
    return !!this.link?.settings.command;
  }

  /** Writes to the balance, unless a write is still under way. */
  send(text: string): void {
    const { writable } = this.port ?? {};
    if (!text || !writable || writable.locked) return;
    const writer = writable.getWriter();
    this.writing = writer
      .write(new TextEncoder().encode(text))
      .catch(() => this.stopWaiting("noAnswer"))
      .finally(() => writer.releaseLock());
  }

  private poll(): void {
    // A request that got no answer is made again.
    this.after("poll", SILENCE_MS, () => this.poll());
    if (this.state.streaming || !this.askable) return;
    this.owed = true;
    this.after("owed", PATIENCE_MS, () => (this.owed = false));
    this.request();
  }

  private expectLines(): void {
    const [trouble, delay] = this.askable
      ? (["noAnswer", PATIENCE_MS] as const)
      : (["noStream", SILENCE_MS] as const);
    this.after("quiet", delay, () => this.set({ trouble }));
  }

  private request(): void {
    if (this.link) this.send(requestOf(this.link.settings));
  }

  private async listen(port: Port, splitter: LineSplitter): Promise<void> {
    // After a parity or framing error the port offers a new stream; unplugged, it offers none.
    let stream: Port["readable"] = null;
    while (this.link && port.readable && port.readable !== stream) {
      stream = port.readable;
      const reader = (this.reader = stream.getReader());
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read()) {
          for (const text of splitter.push(read.value)) this.receive(text);
        }
      } catch {
        splitter.dropUntilLineEnds();
        this.set({ trouble: "garbled" });
      } finally {
        reader.releaseLock();
        this.reader = null;
      }
    }
    const lost = this.link !== null;
    this.link = null;
    // A write held up by flow control must not hold up the closing.
    await Promise.race([this.writing, new Promise((done) => setTimeout(done, SETTLE_MS))]);
    await port.close().catch(() => {});
    if (lost) this.reset("lost");
  }

  private receive(text: string): void {
    if (!this.link || this.state.status !== "open") return;
    const { command, takePrinted, taught } = this.link.settings;
    const line = this.link.read(text, Date.now());
    if (line.kind === "acknowledged") return;
    const asked = this.state.waiting;
    const polled = this.owed;
    this.owed = false;
    const repeated = this.watchForStream(text, line, asked || polled);
    this.set({ last: { text, line }, trouble: null });
    if (this.watcher) {
      this.after("poll", POLL_MS, () => this.poll());
      this.expectLines();
      if (!asked) return this.watcher(line);
    }

    if (line.kind === "stable") {
      if (asked) this.stopWaiting();
      const printed = takePrinted && !this.state.streaming && !polled;
      if (asked || (printed && !repeated)) this.receivers.at(-1)?.(line.grams);
      else if (printed) this.set({ trouble: "repeated" });
    } else if (asked && !this.state.streaming) {
      // With no figure, the answer to "S" means that the balance gave up waiting. A taught format
      // knows only the unstable line that it was shown.
      const moving = line.kind === "unstable" && (line.grams || command !== "S");
      if (moving || (taught && line.kind === "unknown")) {
        if (!this.watcher) this.after("again", ASK_AGAIN_MS, () => this.request());
      } else if (line.kind !== "unknown") {
        this.stopWaiting();
      }
    }
  }

  /** A balance set to print continuously would fill every cell with one load. */
  private watchForStream(text: string, line: Line, asked: boolean): boolean {
    const { last } = this.state;
    const soon = Date.now() - this.lastAt < REPEAT_MS;
    const drifting = line.kind === "unstable" && last?.line.kind === "unstable";
    // A line may carry a clock or a counter beside its value.
    const held = line.kind === "stable" && last?.line.kind === "stable" && last.line.grams;
    const same = text === last?.text || (line.kind === "stable" && line.grams === held);
    const repeated = soon && !asked && (same || drifting);
    this.lastAt = Date.now();
    this.repeats = repeated ? this.repeats + 1 : 0;
    if (this.repeats >= (drifting ? 4 : 2)) this.set({ streaming: true });
    if (this.state.streaming) {
      this.after("silence", SILENCE_MS, () => this.set({ streaming: false }));
    }
    return repeated;
  }

  private after(timer: Timer, delay: number, action: () => void): void {
    clearTimeout(this.timers.get(timer));
    this.timers.set(timer, setTimeout(action, delay));
  }

  private reset(trouble: Trouble | null): void {
    this.timers.forEach(clearTimeout);
    [this.watcher, this.owed] = [null, false];
    this.set({ ...CLOSED, trouble });
  }

  private set(change: Partial<BalanceState>): void {
    this.state = { ...this.state, ...change };
    this.listeners.forEach((listener) => listener());
  }
}
