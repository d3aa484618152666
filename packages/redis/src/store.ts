import { claimName, type Ledger, type LedgerOptions, type Store } from "@loadgate/core/store";
import { Connection } from "./connection.js";
import { Dispatcher } from "./dispatcher.js";
import { RedisLedger } from "./ledger.js";
import { type ConnectionOptions, readConnectionOptions } from "./options.js";

export type RedisStoreOptions = ConnectionOptions;

/**
 * Keeps usage in Redis or Valkey, so that every process with the same limiter name shares one budget.
 *
 * @example
 * const limiter = createLimiter({ maxLoad: 100, window: "1m", store: redisStore({ client }) });
 */
export function redisStore(options: RedisStoreOptions): Store {
  const { driver, prefix, timeoutMs } = readConnectionOptions(options);
  const dispatcher = new Dispatcher(new Connection(driver), prefix);
  const names = new Set<string>();
  return {
    kind: "redis",
    timeoutMs,
    open: (opening: LedgerOptions): Ledger =>
      new RedisLedger(dispatcher, prefix, opening, claimName(names, opening.name)),
  };
}
