import type { Signal } from "../laws/signals/signal.js";
import { invalidArgument } from "../shared/errors.js";
import { type Logger, Warnings } from "../shared/warnings.js";
import { type CpuSignalOptions, readCores } from "./cpu.js";
import { type MemorySignalOptions, readMaxBytes } from "./memory.js";
import { type PidUsage, readPidUsage } from "./pid-usage.js";
import { allowedBytes, LIMITS_REFRESH_MS } from "./process-limits.js";
import { readIntervalMs, sampled } from "./sampling.js";

/** One process id, a list, or a function that lists them anew for each sample. */
export type Pids = number | readonly number[] | (() => readonly number[]);

interface Logged {
  /** Where warnings go. Default: the console. */
  logger?: Logger;
}

const MOST_PIDS = 1024;
const LARGEST_PID = 2 ** 32 - 1;

function checkPids(pids: unknown): number[] {
  const list: readonly number[] = Array.isArray(pids) ? pids : [pids];
  if (list.length > MOST_PIDS) throw invalidArgument("The pids", `at most ${MOST_PIDS}`, pids);
  for (const pid of list) {
    if (!Number.isInteger(pid) || pid < 1 || pid > LARGEST_PID) {
      throw invalidArgument("A pid", "a positive whole number", pid);
    }
  }
  return [...new Set(list)];
}

/** A read starts a sample if one is due, and answers at once with the last that finished. */
function watch(
  pids: Pids,
  intervalMs: number,
  { logger }: Logged,
  measure: (usages: Map<number, PidUsage>) => number,
): Signal {
  const fixedPids = typeof pids === "function" ? undefined : checkPids(pids);
  const warnings = new Warnings(logger);
  let value = 0;
  let isSampling = false;
  const sample = async (): Promise<void> => {
    if (isSampling) return;
    isSampling = true;
    try {
      value = measure(await readPidUsage(fixedPids ?? checkPids((pids as () => unknown)())));
    } catch (error) {
      value = 0;
      warnings.once(
        "LOADGATE_SIGNAL_FAILED",
        "Other processes could not be read, and count as 0. Check that they exist, and that this user may read them.",
        error,
      );
    } finally {
      isSampling = false;
    }
  };
  const sampleIfDue = sampled(intervalMs, sample);
  return (): number => {
    sampleIfDue();
    return value;
  };
}

/**
 * The CPU time of other processes together, as a share of the cores. Default interval: 1 s. It needs two samples, and
 * a process that has ended counts as 0.
 */
export function pidCpuSignal(pids: Pids, options: CpuSignalOptions & Logged = {}): Signal {
  const intervalMs = readIntervalMs(options, ["cores", "logger"], 1000);
  const cores = readCores(options);
  let before = new Map<number, PidUsage>();
  // pidusage's percentage covers the time since any caller last asked, so two signals would disturb each
  // other. The share is worked out from CPU time instead.
  return watch(pids, intervalMs, options, (usages) => {
    let busyCores = 0;
    for (const [pid, { cpuMs, readAt }] of usages) {
      const last = before.get(pid);
      if (last && readAt > last.readAt) busyCores += Math.max(0, cpuMs - last.cpuMs) / (readAt - last.readAt);
    }
    before = usages;
    return busyCores / cores();
  });
}

/** The resident memory of other processes together, as a share of the limit. Default interval: 1 s. */
export function pidMemorySignal(pids: Pids, options: MemorySignalOptions & Logged = {}): Signal {
  const intervalMs = readIntervalMs(options, ["maxBytes", "logger"], 1000);
  const maxBytes = readMaxBytes(options);
  const limitBytes = sampled(LIMITS_REFRESH_MS, () => maxBytes ?? allowedBytes());
  return watch(pids, intervalMs, options, (usages) => {
    let bytes = 0;
    for (const { residentBytes } of usages.values()) bytes += residentBytes;
    return bytes / limitBytes();
  });
}
