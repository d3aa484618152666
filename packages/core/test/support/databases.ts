import type { CompareAndSetDatabase, LockingDatabase, Row } from "../../src/store.js";

/** A table in memory. Every call yields, so rivals interleave as they do over a network. */
export class MapDatabase implements CompareAndSetDatabase {
  readonly rows = new Map<string, Row>();

  async fetch(key: string): Promise<string | undefined> {
    return this.rows.get(key)?.value;
  }

  async compareAndSet(key: string, expected: string | undefined, row: Row): Promise<boolean> {
    if (this.rows.get(key)?.value !== expected) return false;
    this.rows.set(key, row);
    return true;
  }
}

export function lockingDatabase(): LockingDatabase {
  const rows = new Map<string, string>();
  const tails = new Map<string, Promise<void>>();
  return {
    async lock(key) {
      const before = tails.get(key);
      let unlock = (): void => {};
      tails.set(
        key,
        new Promise((resolve) => {
          unlock = resolve;
        }),
      );
      await before;
      return {
        fetch: async () => rows.get(key) ?? null,
        write: async ({ value }) => rows.set(key, value),
        unlock,
      };
    },
  };
}
