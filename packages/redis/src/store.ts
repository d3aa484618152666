import type { Store } from "@loadgate/core";
import { type LeaseOptions, LeasingStore, readLeaseOptions, sharedStore } from "@loadgate/core/internal";
import { Dispatcher } from "./dispatcher.js";
import { OpenRedisStore } from "./open-redis-store.js";
import { type ConnectionOptions, readConnectionOptions } from "./options.js";

export type RedisStoreOptions = ConnectionOptions & {
  /** Decides for hot tenants in this process, from slices of their budget. Default false. */
  leases?: boolean | LeaseOptions;
};

/**
 * Keeps usage in Redis or Valkey, so that every process with the same limiter name shares one budget.
 *
 * @example
 * const limiter = createLimiter({ maxLoad: 100, window: "1m", store: redisStore({ client }) });
 */
export function redisStore(options: RedisStoreOptions): Store {
  const { driver, prefix, timeoutMs } = readConnectionOptions(options, ["leases"]);
  const leases = readLeaseOptions(options.leases);
  const dispatcher = new Dispatcher(driver, prefix);
  return sharedStore({
    kind: "redis",
    timeoutMs,
    connection: options.client ?? options.send,
    place: prefix,
    open(opening, onClose) {
      const opened = new OpenRedisStore(dispatcher, prefix, opening, onClose);
      return leases ? new LeasingStore(opened, leases, opening) : opened;
    },
  });
}
