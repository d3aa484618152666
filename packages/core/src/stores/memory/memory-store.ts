import { claimName } from "../claim-name.js";
import { enableFailover } from "../fallback/enable-failover.js";
import type { OpenStore, OpenStoreOptions, Store } from "../store.js";
import { FullMemoryStore } from "./full-memory-store.js";

/**
 * A store in this process that answers with promises, as a shared store does. It stands in for one in
 * tests and development. A limiter without a `store` keeps the same state and answers at once.
 */
export function memoryStore(): Store {
  enableFailover();
  const names = new Set<string>();
  return {
    kind: "memory",
    open(options: OpenStoreOptions): OpenStore {
      const release = claimName(names, options.name);
      const opened = new FullMemoryStore(options);
      return {
        decide: async (charge) => ({ ...opened.decide(charge) }),
        correct: async (correction) => opened.correct(correction),
        read: async (query) => opened.read(query),
        block: async (key, durationMs) => opened.block(key, durationMs),
        reset: async (key) => opened.reset(key),
        change: async (key, change) => opened.change(key, change),
        clear: async () => opened.clear(),
        configure: (settings) => opened.configure(settings),
        close: async () => {
          release();
          opened.close();
        },
      };
    },
  };
}
