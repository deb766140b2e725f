import { useRef, useState } from "react";
import { messageOf, notify, Problem, upload, type Schema } from "@/api";
import { useUnsaved } from "@/kit";
import type { Order } from "./OrderList";
import { t } from "./receivingMessages";
import type { Line } from "./typed";

export type Instrument = Schema<"InstrumentRef">;

export interface Packed {
  id: string;
  instrument: Instrument;
  condition: string;
  photos: File[];
}

export type Missing = Line & { problem: string };

interface Contents {
  items: Packed[];
  /** Lines that named no instrument. They stay until someone deals with them. */
  missing: Missing[];
  /** Typed or scanned, and not looked up yet. */
  text: string;
  condition: string;
}

const EMPTY: Contents = { items: [], missing: [], text: "", condition: "" };

const packed = (instrument: Instrument): Packed => ({
  id: instrument.id,
  instrument,
  condition: "",
  photos: [],
});

/** What is being listed at the door. `present` are the instruments that the order has already. */
export function useBox(present: string[] = [], first: Instrument[] = []) {
  const [contents, show] = useState({ ...EMPTY, items: first.map(packed) });
  // A scanner adds faster than React renders.
  const now = useRef(contents);
  const set = (change: Partial<Contents>) => show((now.current = { ...now.current, ...change }));
  const lookups = useRef(Promise.resolve());
  useUnsaved(() => now.current.items.length + now.current.missing.length > 0);

  const add = (found: { instrument: Instrument; condition?: string }[]) => {
    const items = new Map(now.current.items.map((item) => [item.id, item]));
    for (const { instrument, condition } of found) {
      if (present.includes(instrument.id)) continue;
      const old = items.get(instrument.id) ?? packed(instrument);
      items.set(instrument.id, { ...old, condition: condition || old.condition });
    }
    const count = found.length - (items.size - now.current.items.length);
    if (count) notify(t("already", { count }), "yellow");
    set({ items: [...items.values()] });
  };
  return {
    ...contents,
    present,
    set,
    add,
    addAll: (instruments: Instrument[]) => add(instruments.map((instrument) => ({ instrument }))),
    miss: (lines: Missing[]) => set({ missing: [...now.current.missing, ...lines] }),
    change: (id: string, change: Partial<Packed>) =>
      set({
        items: now.current.items.map((item) => (item.id === id ? { ...item, ...change } : item)),
      }),
    /** Look-ups run in turn, so that the items keep the order in which they were scanned. */
    inTurn: (lookUp: () => Promise<void>) => void (lookups.current = lookups.current.then(lookUp)),

    /** Sends the items with `save`, and then their photographs. */
    async send(save: (items: Schema<"OrderItemIn">[]) => Promise<Order>) {
      await lookups.current;
      const { items, missing, condition } = now.current;
      if (missing.length) throw Problem.saying(t("unresolved"));
      if (!items.length) throw Problem.saying(t("noItem"));
      const order = await save(
        items.map((item) => ({
          instrument_id: item.id,
          condition: item.condition.trim() || condition.trim() || null,
        })),
      );
      for (const { id, photos } of items) {
        const item = order.items.find((one) => one.instrument_id === id)!;
        for (const photo of photos) {
          await upload(`/work-orders/${order.id}/items/${item.id}/photos`, photo).catch((error) =>
            notify(t("photoFailed", { name: item.name, reason: messageOf(error) }), "red"),
          );
        }
      }
      now.current = EMPTY;
      return order;
    },
  };
}

export type Box = ReturnType<typeof useBox>;
