import type { SharedSemaphore } from "@loadgate/core";
import {
  createSharedSemaphore,
  readSlotOptions,
  recordKey,
  SharedSlots,
  type SlotOptions,
  type SlotStore,
  Warnings,
} from "@loadgate/core/internal";
import { BatchQueue } from "../batch-queue.js";
import type { TableSettings } from "../options.js";
import type { Table } from "../table.js";
import { countOthers, sync } from "./holders.js";

/** Keeps a semaphore's slots in the table, beside the budgets. */
export function semaphoreOn(
  table: Table,
  { timeoutMs }: TableSettings,
  options: SlotOptions,
): SharedSemaphore {
  const settings = readSlotOptions(options);
  const queue = new BatchQueue(table);
  queue.sweeper.warnings = new Warnings(settings.logger);
  // No budget's key has a slash before its colon. The digit is the version of the stored format.
  const keyOf = (tenant: string | undefined): string =>
    `${tenant === undefined ? "o1" : "s1"}/${recordKey(settings.name, tenant ?? "")}`;
  const slots: SlotStore = {
    kind: table.kind,
    timeoutMs,
    sync: (tenant, report, deadline) =>
      queue.run(keyOf(tenant), deadline, (value, now = Date.now()) => sync(value, report, now)),
    countOthers: (tenant, holder, deadline) =>
      queue.run(keyOf(tenant), deadline, (value, now = Date.now()) => ({
        result: countOthers(value, holder, now),
        row: undefined,
      })),
  };
  return createSharedSemaphore(new SharedSlots(slots, settings));
}
