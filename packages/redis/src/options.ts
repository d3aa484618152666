import type { Duration } from "@loadgate/core";
import { checkOptions, conflictingOptions, invalidOption, readDuration } from "@loadgate/core/internal";
import { type Driver, driverOfClient, driverOfSend, type RedisClient, type Send } from "./clients.js";

interface WithClient {
  /** An ioredis, iovalkey, node-redis, Upstash or Valkey Glide client. You connect and close it. */
  client: RedisClient;
  send?: undefined;
}

interface WithSend {
  /** For any other client, or a proxy that routes by the first key. */
  send: Send;
  client?: undefined;
}

/** How to reach Redis, and where in it to keep keys. */
export type ConnectionOptions = (WithClient | WithSend) & {
  /** Starts every key, after the client's own `keyPrefix`. Default `"loadgate:"`. */
  prefix?: string;
  /** The deadline of each call, up to 30 s. Default 250 ms. */
  timeout?: Duration;
};

export interface ConnectionSettings {
  readonly driver: Driver;
  readonly prefix: string;
  readonly timeoutMs: number;
}

const LONGEST_TIMEOUT_MS = 30_000;

function readDriver({ client, send }: ConnectionOptions): Driver {
  if (client !== undefined && send !== undefined)
    throw conflictingOptions("client", "send", "Keep one of them.");
  if (send !== undefined) {
    if (typeof send !== "function") throw invalidOption("send", "a function", send);
    return driverOfSend(send);
  }
  const driver = client && driverOfClient(client);
  if (driver) return driver;
  throw invalidOption(
    "client",
    'an ioredis, iovalkey or node-redis client, or one from Upstash or Valkey Glide (for others, use "send")',
    client,
  );
}

/** `others` names the options that the caller reads itself. */
export function readConnectionOptions(
  options: ConnectionOptions,
  others: readonly string[] = [],
): ConnectionSettings {
  checkOptions(options, ["client", "send", "prefix", "timeout", ...others]);
  const { prefix = "loadgate:", timeout = 250 } = options;
  if (typeof prefix !== "string") throw invalidOption("prefix", "a string", prefix);
  const timeoutMs = readDuration("timeout", timeout);
  if (timeoutMs > LONGEST_TIMEOUT_MS) throw invalidOption("timeout", "a duration from 1 ms to 30 s", timeout);
  return { driver: readDriver(options), prefix, timeoutMs };
}
