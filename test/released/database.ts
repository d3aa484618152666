import type { CompareAndSetDatabase, LockingDatabase, Row } from "@loadgate/core/store";

export type Rows = Map<string, Row>;

export function compareAndSetOn(rows: Rows): CompareAndSetDatabase {
  return {
    fetch: (key) => rows.get(key)?.value,
    compareAndSet(key, expected, row) {
      if (rows.get(key)?.value !== expected) return false;
      rows.set(key, row);
      return true;
    },
  };
}

/** Its locks hold nobody off, which one caller does not need. */
export function lockingOn(rows: Rows): LockingDatabase {
  return {
    lock: (key) => ({
      fetch: () => rows.get(key)?.value,
      write: (row) => rows.set(key, row),
      unlock: () => undefined,
    }),
  };
}
