import type { Store } from "@loadgate/core";
import {
  type LeaseOptions,
  LeasingStore,
  OpenDatabaseStore,
  readLeaseOptions,
  sharedStore,
} from "@loadgate/core/internal";
import { BatchQueue } from "./batch-queue.js";
import type { TableSettings } from "./options.js";
import type { Table } from "./table.js";

export interface LeasingOptions {
  /** Decides for hot tenants in this process, from slices of their budget. Default false. */
  leases?: boolean | LeaseOptions;
}

/** Keeps one record for each tenant of each limiter in the table. */
export function storeOn(table: Table, { name, timeoutMs }: TableSettings, options: LeasingOptions): Store {
  const leases = readLeaseOptions(options.leases);
  const queue = new BatchQueue(table);
  return sharedStore({
    kind: table.kind,
    timeoutMs,
    connection: table.connection,
    place: name,
    open(opening, onClose) {
      queue.sweeper.warnings ??= opening.warnings;
      const opened = new OpenDatabaseStore(queue, opening, onClose);
      return leases ? new LeasingStore(opened, leases, opening) : opened;
    },
  });
}
