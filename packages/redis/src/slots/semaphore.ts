import type { SharedSemaphore } from "@loadgate/core";
import {
  createSharedSemaphore,
  readSlotOptions,
  SharedSlots,
  SLOT_OPTIONS,
  type SlotOptions,
  type SlotStore,
} from "@loadgate/core/internal";
import { Connection } from "../connection.js";
import { KeySpace, tagOf } from "../keys.js";
import { type ConnectionOptions, type ConnectionSettings, readConnectionOptions } from "../options.js";
import type { Script } from "../script.js";
import { COUNT_OTHERS, OVERALL_KIND, SYNC, TENANT_KIND } from "./scripts.js";

export type RedisSemaphoreOptions = ConnectionOptions & SlotOptions;

function slotsInRedis({ driver, prefix, timeoutMs }: ConnectionSettings, name: string): SlotStore {
  const connection = new Connection(driver);
  const tenantKeys = new KeySpace(prefix, TENANT_KIND, name);
  const overallKey = new KeySpace(prefix, OVERALL_KIND, name).keyOf("", tagOf(name));
  const count = async (script: Script, tenant: string | undefined, args: string[]): Promise<number> => {
    const key = tenant === undefined ? overallKey : tenantKeys.keyOf(tenant);
    return Number((await connection.run(script, [key], args)) ?? Number.NaN);
  };
  return {
    kind: "Redis",
    timeoutMs,
    sync: (tenant, { holder, limit, leaseMs, held, wanted, waits }) =>
      count(SYNC, tenant, [holder, limit, leaseMs, held, wanted, Number(waits)].map(String)),
    countOthers: (tenant, holder) => count(COUNT_OTHERS, tenant, [holder]),
  };
}

/**
 * Creates a cap on the work in flight that every process with the same `name` shares.
 *
 * @example
 * const exports = redisSemaphore({ client, name: "exports", limit: 10 });
 * await exports.run(() => exportAll(), { timeout: "5s" });
 * app.use(limit({ concurrency: { limit: exports, perTenant: true } }));
 */
export function redisSemaphore(options: RedisSemaphoreOptions): SharedSemaphore {
  const connection = readConnectionOptions(options, SLOT_OPTIONS);
  const settings = readSlotOptions(options);
  return createSharedSemaphore(new SharedSlots(slotsInRedis(connection, settings.name), settings));
}
