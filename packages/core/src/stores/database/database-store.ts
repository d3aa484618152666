import { type Duration, readDuration } from "../../shared/duration.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { sharedStore } from "../shared-store.js";
import type { Store } from "../store.js";
import type { Database } from "./database.js";
import { KeyQueue } from "./key-queue.js";
import { OpenDatabaseStore } from "./open-database-store.js";
import { transactionsOn } from "./transaction.js";

export interface DatabaseStoreOptions {
  /** Either `fetch` and `compareAndSet`, or `lock`. */
  database: Database;
  /** How long a call may take before `onStoreError` applies. Default 250 ms. */
  timeout?: Duration;
}

/** A store on any database that can change one row atomically. The algorithm runs in this process. */
export function databaseStore(options: DatabaseStoreOptions): Store {
  checkOptions(options, ["database", "timeout"]);
  const queue = new KeyQueue(transactionsOn(options.database));
  return sharedStore({
    kind: "database",
    timeoutMs: options.timeout === undefined ? undefined : readDuration("timeout", options.timeout),
    connection: options.database,
    place: "",
    open: (opening, onClose) => new OpenDatabaseStore(queue, opening, onClose),
  });
}
