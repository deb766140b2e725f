import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { ASK_AGAIN_MS, Balance, PATIENCE_MS, POLL_MS, SETTLE_MS, SILENCE_MS } from "./connection";
import type { Maker } from "./makers";
import { defaultsFor, type Settings } from "./settings";
import { UNTAUGHT } from "./taught";

class SimulatedPort {
  readable: ReadableStream<Uint8Array> | null = null;
  writable: WritableStream<Uint8Array> | null = null;
  options?: SerialOptions;
  asked: string[] = [];
  private source?: ReadableStreamDefaultController<Uint8Array>;

  async open(options: SerialOptions) {
    this.options = options;
    this.renew();
    this.writable = new WritableStream({
      write: (bytes) => void this.asked.push(new TextDecoder().decode(bytes)),
    });
  }

  async close() {
    if (this.readable?.locked || this.writable?.locked) throw new TypeError("locked");
    this.readable = this.writable = null;
  }

  async send(text: string, thenWait = 0) {
    this.source?.enqueue(new TextEncoder().encode(text));
    await vi.advanceTimersByTimeAsync(thenWait);
  }

  async fail(unplugged: boolean) {
    this.source?.error(new Error("serial"));
    if (unplugged) this.readable = null;
    else this.renew();
    await vi.advanceTimersByTimeAsync(SETTLE_MS);
  }

  private renew() {
    this.readable = new ReadableStream({ start: (source) => void (this.source = source) });
  }
}

async function connected(maker: Maker, change: Partial<Settings> = {}, early = "") {
  const port = new SimulatedPort();
  const balance = new Balance();
  const taken: string[] = [];
  const release = balance.deliverTo((grams) => taken.push(grams));
  void balance.connect(port, { ...defaultsFor(maker), ...change });
  await vi.advanceTimersByTimeAsync(1);
  await port.send(early, SETTLE_MS);
  return { port, balance, taken, release };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it("opens with the maker's settings unless the user changed them", async () => {
  const { port } = await connected("and", { baudRate: 9600 });
  expect(port.options).toMatchObject({ baudRate: 9600, dataBits: 7, parity: "even" });
});

it("takes a printed line once, though it comes in pieces", async () => {
  const { port, taken } = await connected("mettler");
  for (const piece of ["S S    10", "0.0", "0 g\r", "\n"]) await port.send(piece);
  expect(taken).toEqual(["100.00"]);
});

it("drops a line that was under way when the port opened", async () => {
  const { port, taken } = await connected("shimadzu", {}, "   21.68");
  await port.send("65g \r");
  await port.send("   22.0000g \r");
  expect(taken).toEqual(["22.0000"]);
});

it("asks once, however often the key is pressed, and waits past the acknowledgement", async () => {
  const { port, balance, taken } = await connected("radwag");
  balance.ask();
  await vi.advanceTimersByTimeAsync(10);
  balance.ask();
  await port.send("S A\r\n", 1000);
  await port.send("S           8.5 g  \r\n");
  expect([port.asked, taken, balance.state.waiting]).toEqual([["S\r\n"], ["8.5"], false]);
});

it("asks again until a balance that answers at once is stable", async () => {
  const { port, balance, taken } = await connected("sartorius");
  balance.ask();
  await port.send("+   123.51    \r\n", ASK_AGAIN_MS);
  await port.send("+   123.56 g  \r\n", PATIENCE_MS);
  expect([port.asked, taken]).toEqual([["\x1bP\r\n", "\x1bP\r\n"], ["123.56"]]);
  expect(balance.state.trouble).toBeNull();
});

it("stops waiting at an overload, and gives up on silence", async () => {
  const { port, balance, taken } = await connected("mettler");
  balance.ask();
  await port.send("S +\r\n");
  expect(balance.state).toMatchObject({ waiting: false, last: { line: { kind: "outOfRange" } } });
  balance.ask();
  await vi.advanceTimersByTimeAsync(PATIENCE_MS);
  expect(balance.state).toMatchObject({ waiting: false, trouble: "noAnswer" });
  expect(taken).toEqual([]);
});

it("takes two equal weighings, but not one line printed twice", async () => {
  const { port, taken } = await connected("and");
  await port.send("ST,+00001.27  g\r\n", 300);
  await port.send("ST,+00001.27  g\r\n", 5000);
  await port.send("ST,+00001.27  g\r\n");
  expect(taken).toEqual(["1.27", "1.27"]);
});

it("takes from a continuous stream only on the key", async () => {
  const { port, balance, taken } = await connected("and");
  for (const value of [1, 2, 3, 4, 5]) await port.send(`US,+0000${value}.00  g\r\n`, 200);
  for (const value of [1, 2, 1]) await port.send(`ST,+00005.0${value}  g\r\n`, 200);
  expect(taken).toEqual([]);
  balance.ask();
  await port.send("US,+00009.00  g\r\n", 200);
  await port.send("ST,+00009.97  g\r\n", 200);
  await port.send("ST,+00009.98  g\r\n", SILENCE_MS);
  expect([taken, port.asked, balance.state.streaming]).toEqual([["9.97"], [], false]);
});

it("ignores printed lines when told to", async () => {
  const { port, taken } = await connected("mettler", { takePrinted: false });
  await port.send("S S     100.00 g\r\n");
  expect(taken).toEqual([]);
});

it("drops the line that a framing error cut, and reads on", async () => {
  const { port, taken } = await connected("ohaus");
  await port.send("       1");
  await port.fail(false);
  await port.send(".73 g     \r\n       12.74 g     \r\n");
  expect(taken).toEqual(["12.74"]);
});

it("says when the cable is pulled, and when the port will not open", async () => {
  const { port, balance } = await connected("mettler");
  await port.fail(true);
  expect(balance.state).toMatchObject({ status: "closed", trouble: "lost" });
  port.open = () => Promise.reject(new Error("in use"));
  await balance.connect(port, defaultsFor("mettler"));
  expect(balance.state).toMatchObject({ status: "closed", trouble: "cannotOpen" });
});

it("frees the port on disconnecting", async () => {
  const { port, balance } = await connected("mettler");
  await balance.disconnect();
  expect([port.readable, balance.state.status, balance.state.trouble]).toEqual([
    null,
    "closed",
    null,
  ]);
});

it("polls while it is watched, and takes no answer for a printed line", async () => {
  const { port, balance, taken } = await connected("mettler");
  const seen: unknown[] = [];
  const stop = balance.watch((line) => seen.push(line));
  for (let count = 0; count < 5; count++) await port.send("S S     100.00 g\r\n", POLL_MS);
  expect([seen.length, port.asked.length, balance.state.streaming]).toEqual([5, 6, false]);
  stop();
  await port.send("S S     200.00 g\r\n", SILENCE_MS);
  await port.send("S S     300.00 g\r\n");
  expect([taken, port.asked.length]).toEqual([["300.00"], 6]);
});

it("asks a Shimadzu with D07 until it is stable, or once with D08", async () => {
  const { port, balance, taken } = await connected("shimadzu");
  balance.ask();
  await port.send("U 121.6860 g \r", ASK_AGAIN_MS);
  await port.send("S 121.6865 g \r");
  expect([port.asked, taken]).toEqual([["D07\r", "D07\r"], ["121.6865"]]);

  const waiting = await connected("shimadzu", { command: "D08", ending: "crlf" });
  waiting.balance.ask();
  await vi.advanceTimersByTimeAsync(5000);
  await waiting.port.send("   21.6865g \r\n");
  expect([waiting.port.asked, waiting.taken]).toEqual([["D08\r\n"], ["21.6865"]]);
});

it("asks an older Kern with no line ending, and a Kern EW past its acknowledgement", async () => {
  const older = await connected("kernSwt");
  older.balance.ask();
  await older.port.send("       12.30    \r\n", ASK_AGAIN_MS);
  await older.port.send("       12.34 g  \r\n");
  expect([older.port.asked, older.taken]).toEqual([["w", "w"], ["12.34"]]);

  const { port, balance, taken } = await connected("kernEw");
  balance.ask();
  await port.send("\x06A00\r\n+200.00/5 G S\r\n");
  expect([port.asked, taken]).toEqual([["O8\r\n"], ["200.005"]]);
});

it("waits for a taught balance that marks no stability to hold its figure", async () => {
  const positive = { line: "PESO  12,50", shown: "12.5" };
  const taught = { ...UNTAUGHT, unit: "g", stability: "unmarked", positive } as const;
  const own = { maker: undefined, taught, command: "<ENQ>", ending: "none" } as const;
  const { port, balance, taken } = await connected("mettler", own);
  await port.send("PESO   9,00\r\n", 5000);
  await port.send("PESO   9,00\r\n", 5000);
  balance.ask();
  for (const figure of ["7,01", "7,02", "7,02", "7,02", "7,03", "7,03", "7,03", "7,03", "7,03"]) {
    await port.send(`PESO   ${figure}\r\n`, ASK_AGAIN_MS);
  }
  expect(taken).toEqual([]);
  await port.send("PESO   7,03\r\n");
  expect([taken, port.asked[0]]).toEqual([["7.03"], "\x05"]);
});
