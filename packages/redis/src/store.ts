import type { Store } from "@loadgate/core";
import {
  claimName,
  type LeaseOptions,
  LeasingStore,
  type OpenStore,
  type OpenStoreOptions,
  readLeaseOptions,
} from "@loadgate/core/internal";
import { Connection } from "./connection.js";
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
  const dispatcher = new Dispatcher(new Connection(driver), prefix);
  const names = new Set<string>();
  return {
    kind: "redis",
    timeoutMs,
    open(opening: OpenStoreOptions): OpenStore {
      const opened = new OpenRedisStore(dispatcher, prefix, opening, claimName(names, opening.name));
      try {
        return leases ? new LeasingStore(opened, leases, opening) : opened;
      } catch (error) {
        // The name must be free for another try.
        opened.close();
        throw error;
      }
    },
  };
}
