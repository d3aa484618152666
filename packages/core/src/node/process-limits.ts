import { availableParallelism, cpus, totalmem } from "node:os";
import { findHierarchy, type Hierarchy, readText } from "./cgroups.js";

/** Limits can change under a running container, but seldom do. */
export const LIMITS_REFRESH_MS = 10_000;

export interface MemoryGroup {
  readonly limitBytes: number;
  /** Leaves out the file cache that the kernel would drop before it killed anything. */
  usedBytes(): number;
}

/** "max", -1 and an empty file all mean no limit. */
function toLimit(value: number): number {
  return value > 0 ? value : Infinity;
}

function statistic(text: string, name: string): number {
  return Number(new RegExp(`^${name} (\\d+)$`, "m").exec(text)?.[1] ?? 0);
}

function quotaCores(directory: string, version: Hierarchy["version"]): number {
  const [quota, period] =
    version === 2
      ? readText(directory, "cpu.max").split(" ")
      : [readText(directory, "cpu.cfs_quota_us"), readText(directory, "cpu.cfs_period_us")];
  return toLimit(Number(quota) / Number(period));
}

/** `availableParallelism` rounds a quota of 1.5 down on some versions of Node, so the mask is read first. */
function affinityCores(root: string): number {
  const list = /^Cpus_allowed_list:\s*(\d[\d,-]*)$/m.exec(readText(root, "proc/self/status"))?.[1];
  if (list === undefined) return availableParallelism();
  let cores = 0;
  for (const range of list.split(",")) {
    const [first, last = first] = range.split("-").map(Number);
    cores += last - first + 1;
  }
  return toLimit(cores);
}

export function machineCores(): number {
  return cpus().length || availableParallelism();
}

/** The cores that this process may keep busy, which can be a fraction. */
export function allowedCores(root = "/"): number {
  const hierarchy = findHierarchy(root, "cpu");
  const quotas = hierarchy?.directories.map((directory) => quotaCores(directory, hierarchy.version)) ?? [];
  // The mask can name cores that are offline.
  return Math.min(machineCores(), affinityCores(root), ...quotas);
}

function memoryGroup(directory: string, version: Hierarchy["version"]): MemoryGroup {
  const [limitFile, usageFile, cache] =
    version === 2
      ? ["memory.max", "memory.current", "inactive_file"]
      : ["memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"];
  const read = (file: string): string => readText(directory, file);
  // cgroup v1 also reports the limit inherited from groups above the mount point.
  const inherited = version === 1 ? statistic(read("memory.stat"), "hierarchical_memory_limit") : 0;
  // Above `memory.high` the kernel stalls the process, which is as good as running out.
  const high = version === 2 ? Number(read("memory.high")) : 0;
  return {
    limitBytes: Math.min(...[Number(read(limitFile)), inherited, high].map(toLimit)),
    usedBytes: (): number =>
      Math.max(0, Number(read(usageFile)) - statistic(read("memory.stat"), cache)) || 0,
  };
}

/** The groups whose limit is below the machine's memory. cgroup v1 writes "no limit" as a huge number. */
export function limitedMemoryGroups(root = "/"): MemoryGroup[] {
  const hierarchy = findHierarchy(root, "memory");
  const groups = hierarchy?.directories.map((directory) => memoryGroup(directory, hierarchy.version)) ?? [];
  return groups.filter(({ limitBytes }) => limitBytes < totalmem());
}

export function allowedBytes(root = "/"): number {
  return Math.min(totalmem(), ...limitedMemoryGroups(root).map(({ limitBytes }) => limitBytes));
}
