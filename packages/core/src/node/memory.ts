import { totalmem } from "node:os";
import type { Signal } from "../laws/signals/signal.js";
import { checkNumber } from "../shared/checks.js";
import { LIMITS_REFRESH_MS, limitedMemoryGroups, type MemoryGroup } from "./process-limits.js";
import { readIntervalMs, type SignalOptions, sampled } from "./sampling.js";

export interface MemorySignalOptions extends SignalOptions {
  /** The resident memory that counts as full. Default: the container's limit, or the machine's memory. */
  maxBytes?: number;
}

export function readMaxBytes({ maxBytes }: MemorySignalOptions): number | undefined {
  return maxBytes === undefined ? undefined : checkNumber("maxBytes", maxBytes, 1, Number.MAX_SAFE_INTEGER);
}

/** A group's limit covers every process in it, so the fullest group is the one that matters. */
export function memoryShare(groups: readonly MemoryGroup[]): number {
  const shares = groups.map((group) => group.usedBytes() / group.limitBytes);
  return Math.max(process.memoryUsage.rss() / totalmem(), ...shares);
}

/**
 * How near this process is to running out of memory, where 1 is full. Default interval: 1 s. In a container it
 * includes the other processes there. V8's heap limit is not counted.
 */
export function memorySignal(options: MemorySignalOptions = {}): Signal {
  const intervalMs = readIntervalMs(options, ["maxBytes"], 1000);
  const maxBytes = readMaxBytes(options);
  if (maxBytes !== undefined) return sampled(intervalMs, () => process.memoryUsage.rss() / maxBytes);
  const groups = sampled(LIMITS_REFRESH_MS, () => limitedMemoryGroups());
  return sampled(intervalMs, () => memoryShare(groups()));
}
