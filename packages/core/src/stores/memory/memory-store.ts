import { claimName } from "../claim-name.js";
import type { Ledger, LedgerOptions, Store } from "../store.js";
import { MemoryLedger } from "./open-memory-store.js";

/**
 * A store in this process that answers with promises, as a shared store does. It stands in for one in
 * tests and development. A limiter without a `store` keeps the same state and answers at once.
 */
export function memoryStore(): Store {
  const names = new Set<string>();
  return {
    kind: "memory",
    open(options: LedgerOptions): Ledger {
      const release = claimName(names, options.name);
      const ledger = new MemoryLedger(options);
      return {
        decide: async (claim) => ({ ...ledger.decide(claim) }),
        correct: async (correction) => ledger.correct(correction),
        read: async (query) => ledger.read(query),
        block: async (key, durationMs) => ledger.block(key, durationMs),
        reset: async (key) => ledger.reset(key),
        configure: (settings) => ledger.configure(settings),
        close: async () => {
          release();
          ledger.close();
        },
      };
    },
  };
}
