import { loadavg } from "node:os";
import type { Signal } from "../laws/signals/signal.js";
import { checkNumber } from "../shared/checks.js";
import { allowedCores, LIMITS_REFRESH_MS, machineCores } from "./process-limits.js";
import { readIntervalMs, type SignalOptions, sampled } from "./sampling.js";

export interface CpuSignalOptions extends SignalOptions {
  /** The cores that count as fully busy. Default: all that the quota and the affinity mask allow. */
  cores?: number;
}

export function readCores({ cores }: CpuSignalOptions): () => number {
  if (cores === undefined) return sampled(LIMITS_REFRESH_MS, () => allowedCores());
  checkNumber("cores", cores, 0.001, 100_000);
  return (): number => cores;
}

/** The CPU time of this process, all threads included, as a share of its cores. Default interval: 250 ms. */
export function cpuSignal(options: CpuSignalOptions = {}): Signal {
  const intervalMs = readIntervalMs(options, ["cores"], 250);
  const cores = readCores(options);
  let before: { readonly now: number; readonly usedMs: number } | undefined;
  return sampled(intervalMs, (now) => {
    const { user, system } = process.cpuUsage();
    const usedMs = (user + system) / 1000;
    const share = before ? (usedMs - before.usedMs) / (now - before.now) / cores() : 0;
    before = { now, usedMs };
    return share;
  });
}

/** The machine's one-minute load average for each of its cores. Default interval: 1 s. */
export function loadAverageSignal(options: SignalOptions = {}): Signal {
  // The kernel counts the whole machine's tasks, so a container's quota would be the wrong divisor.
  const cores = sampled(LIMITS_REFRESH_MS, machineCores);
  return sampled(readIntervalMs(options, [], 1000), () => loadavg()[0] / cores());
}
