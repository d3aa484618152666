import { memoryStore } from "../../src/index.js";
import type { Deadline, Store } from "../../src/stores/store.js";

/** `"frozen"` holds calls until `thaw`, as a paused server does. */
export type Health = "well" | "rejects" | "throws" | "frozen";

export interface FaultyStore extends Store {
  health: Health;
  readonly error: Error;
  /** The deadline of each call that has reached the store. */
  readonly calls: Deadline[];
  thaw(): void;
}

export function faultyStore(timeoutMs?: number): FaultyStore {
  const inner = memoryStore();
  const held: (() => void)[] = [];
  function afflict<Value>(deadline: Deadline, work: () => Value | PromiseLike<Value>): Promise<Value> {
    store.calls.push(deadline);
    if (store.health === "throws") throw store.error;
    if (store.health === "rejects") return Promise.reject(store.error);
    if (store.health === "well") return Promise.resolve(work());
    return new Promise((resolve) => held.push(() => resolve(work())));
  }
  const store: FaultyStore = {
    kind: "faulty",
    timeoutMs,
    health: "well",
    error: new Error("connection refused"),
    calls: [],
    thaw(): void {
      store.health = "well";
      for (const resume of held.splice(0)) resume();
    },
    open(options) {
      const opened = inner.open(options);
      return {
        decide: (charge, deadline) => afflict(deadline, () => opened.decide(charge, deadline)),
        correct: (correction, deadline) => afflict(deadline, () => opened.correct(correction, deadline)),
        read: (query, deadline) => afflict(deadline, () => opened.read(query, deadline)),
        block: (key, ms, deadline) => afflict(deadline, () => opened.block(key, ms, deadline)),
        reset: (key, deadline) => afflict(deadline, () => opened.reset(key, deadline)),
        change: (key, change, deadline) => afflict(deadline, () => opened.change?.(key, change, deadline)),
        configure: opened.configure,
        close: () => afflict({ expired: false }, opened.close),
      };
    },
  };
  return store;
}
