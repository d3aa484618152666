export interface PidUsage {
  readonly cpuMs: number;
  readonly residentBytes: number;
  /** When it was read, on the monotonic clock. */
  readonly readAt: number;
}

/** pidusage keeps one open file for each pid, and loses track of it if two calls overlap. */
let previousRead: Promise<unknown> = Promise.resolve();

async function read(pids: readonly number[]): Promise<Map<number, PidUsage>> {
  const usages = new Map<number, PidUsage>();
  if (pids.length === 0) return usages;
  const { default: pidusage } = await import("pidusage");
  try {
    const statuses = await pidusage([...pids]);
    const readAt = performance.now();
    for (const pid of pids) {
      const status = statuses[pid];
      if (status) usages.set(pid, { cpuMs: status.ctime, residentBytes: status.memory, readAt });
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT" && code !== "ESRCH") throw error;
  }
  return usages;
}

/** Reads other processes. One that has ended is left out. */
export function readPidUsage(pids: readonly number[]): Promise<Map<number, PidUsage>> {
  const usages = previousRead.then(() => read(pids));
  previousRead = usages.catch(() => undefined);
  return usages;
}
