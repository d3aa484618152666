import { checkInteger, toMilliseconds } from "@loadgate/core/internal";
import { readMaxWaitMs } from "../patience.js";
import type { PacerOptions } from "./types.js";

export const PACER_OPTIONS: readonly string[] = [
  "burst",
  "minInterval",
  "maxInterval",
  "maxWait",
  "minConcurrency",
  "maxConcurrency",
  "maxQueue",
  "maxKeys",
];

export interface PacerSettings {
  readonly burst: number;
  readonly minIntervalMs: number;
  readonly maxIntervalMs: number;
  readonly maxWaitMs: number;
  readonly minConcurrency: number;
  readonly maxConcurrency: number;
  readonly maxQueue: number;
  readonly maxKeys: number;
}

const MOST_IN_FLIGHT = 10_000;

export function readPacerOptions(options: PacerOptions): PacerSettings {
  const { burst = 1, minInterval = 0, minConcurrency = 1, maxQueue = 10_000, maxKeys = 10_000 } = options;
  const minIntervalMs = toMilliseconds("minInterval", minInterval, { doubtBelowMs: 0 });
  checkInteger("minConcurrency", minConcurrency, 1, MOST_IN_FLIGHT);
  const { maxInterval = Math.max(2000, minIntervalMs), maxConcurrency = Math.max(64, minConcurrency) } =
    options;
  return {
    burst: checkInteger("burst", burst, 1, 1_000_000),
    minIntervalMs,
    maxIntervalMs: toMilliseconds("maxInterval", maxInterval, { minMs: minIntervalMs }),
    maxWaitMs: readMaxWaitMs(options),
    minConcurrency,
    maxConcurrency: checkInteger("maxConcurrency", maxConcurrency, minConcurrency, MOST_IN_FLIGHT),
    maxQueue: checkInteger("maxQueue", maxQueue, 0, 100_000),
    maxKeys: checkInteger("maxKeys", maxKeys, 1, 1_000_000),
  };
}
