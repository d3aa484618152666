import type { Signal } from "../laws/signals/signal.js";
import { checkNumber } from "../shared/checks.js";
import { memorySignal } from "./memory.js";
import { allowedBytes } from "./process-limits.js";
import { readIntervalMs, type SignalOptions } from "./sampling.js";

export interface MemoryPressureOptions extends SignalOptions {
  /** The resident memory to stay under. Default: 66% of what the process may use, at most 1,500 MB. */
  targetBytes?: number;
}

const MEGABYTE = 2 ** 20;

export function defaultTargetBytes(availableBytes: number): number {
  return Math.min(Math.floor(0.66 * availableBytes), 1500 * MEGABYTE);
}

/** This process's resident memory as a share of a target, for a throttle. Default interval: 50 ms. */
export function memoryPressureSignal(
  options: MemoryPressureOptions = {},
): Signal & { readonly targetBytes: number } {
  // Shorter than a throttle's step, which would otherwise see every other sample twice.
  const interval = readIntervalMs(options, ["targetBytes"], 50);
  const { targetBytes = defaultTargetBytes(allowedBytes()) } = options;
  // The lower bound catches a size given in megabytes.
  checkNumber("targetBytes", targetBytes, MEGABYTE, Number.MAX_SAFE_INTEGER);
  return Object.assign(memorySignal({ maxBytes: targetBytes, interval }), { targetBytes });
}
