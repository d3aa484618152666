import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadAverageSignal } from "../../src/node/index.js";
import { memoryShare } from "../../src/node/memory.js";
import { allowedBytes, allowedCores, limitedMemoryGroups } from "../../src/node/process-limits.js";

const GIB = 2 ** 30;

vi.mock("node:os", async (importOriginal) => ({
  ...(await importOriginal<typeof import("node:os")>()),
  cpus: (): unknown[] => Array.from({ length: 16 }),
  availableParallelism: (): number => 12,
  totalmem: (): number => 64 * 2 ** 30,
  loadavg: (): number[] => [8, 1, 1],
}));

function machine(files: Record<string, string | number>): string {
  const root = mkdtempSync(join(tmpdir(), "loadgate-cgroup-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries({ "proc/self/status": "Cpus_allowed_list:\t0-63", ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return root;
}

const V2_MOUNT = "30 25 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate";

test("version 2 in a container's own namespace", () => {
  const root = machine({
    "proc/self/cgroup": "0::/",
    "proc/self/mountinfo": V2_MOUNT,
    "sys/fs/cgroup/cpu.max": "150000 100000",
    "sys/fs/cgroup/memory.max": 4 * GIB,
    "sys/fs/cgroup/memory.current": 3 * GIB,
    "sys/fs/cgroup/memory.stat": `active_file 5\ninactive_file ${GIB}`,
  });
  expect([allowedCores(root), allowedBytes(root)]).toEqual([1.5, 4 * GIB]);
  expect(memoryShare(limitedMemoryGroups(root))).toBe(0.5);
});

test.each([
  ["max", 2 * GIB],
  [4 * GIB, 2 * GIB],
  [GIB, GIB],
])("memory.high is a bound too, beside a memory.max of %s", (max, bytes) => {
  const root = machine({
    "proc/self/cgroup": "0::/",
    "proc/self/mountinfo": V2_MOUNT,
    "sys/fs/cgroup/memory.max": max,
    "sys/fs/cgroup/memory.high": 2 * GIB,
  });
  expect(allowedBytes(root)).toBe(bytes);
});

test("nested groups give the tightest quota and the fullest memory", () => {
  const root = machine({
    "proc/self/cgroup": "0::/pods/pod:1/app",
    "proc/self/mountinfo": V2_MOUNT,
    "sys/fs/cgroup/pods/cpu.max": "400000 100000",
    "sys/fs/cgroup/pods/memory.max": 8 * GIB,
    "sys/fs/cgroup/pods/memory.current": 6 * GIB,
    "sys/fs/cgroup/pods/pod:1/cpu.max": "25000 50000",
    "sys/fs/cgroup/pods/pod:1/memory.max": "max",
    "sys/fs/cgroup/pods/pod:1/app/cpu.max": "max 100000",
    "sys/fs/cgroup/pods/pod:1/app/memory.max": 4 * GIB,
    "sys/fs/cgroup/pods/pod:1/app/memory.current": GIB,
  });
  expect([allowedCores(root), allowedBytes(root)]).toEqual([0.5, 4 * GIB]);
  expect(memoryShare(limitedMemoryGroups(root))).toBe(0.75);
});

test("version 1 beside version 2, mounted at the container's group, under a hidden limit", () => {
  const root = machine({
    "proc/self/cgroup": "5:cpuset:/other\n4:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc/job\n0::/",
    "proc/self/mountinfo": [
      "31 25 0:27 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw",
      "32 25 0:28 / /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset",
      "33 25 0:29 /docker/abc /sys/fs/cgroup/cpu,cpuacct ro master:9 - cgroup cgroup rw,cpu,cpuacct",
      "34 25 0:30 /docker/abc /my\\040memory ro - cgroup cgroup rw,memory",
    ].join("\n"),
    "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us": -1,
    "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us": 100_000,
    "sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us": 250_000,
    "sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us": 100_000,
    "my memory/memory.limit_in_bytes": "9223372036854771712",
    "my memory/memory.usage_in_bytes": 2 * GIB,
    "my memory/memory.stat": `inactive_file 1\nhierarchical_memory_limit ${4 * GIB}\ntotal_inactive_file ${GIB}`,
  });
  expect([allowedCores(root), allowedBytes(root)]).toEqual([2.5, 4 * GIB]);
  expect(memoryShare(limitedMemoryGroups(root))).toBe(0.25);
});

test("a group outside the mount is not looked for outside it", () => {
  const root = machine({
    "proc/self/cgroup": "0::/../elsewhere",
    "proc/self/mountinfo": V2_MOUNT,
    "sys/fs/cgroup/cpu.max": "300000 100000",
    "sys/fs/elsewhere/cpu.max": "100000 100000",
  });
  expect(allowedCores(root)).toBe(3);
});

test.each([
  ["Cpus_allowed_list:\t0-2,8,10-11", 6],
  ["Cpus_allowed_list:\t0-255", 16],
  ["", 12],
])("with no groups, the status %j gives %d cores", (status, cores) => {
  const root = machine({ "proc/self/status": status });
  expect([allowedCores(root), allowedBytes(root)]).toEqual([cores, 64 * GIB]);
});

test("files that make no sense set no limit", () => {
  const root = machine({
    "proc/self/cgroup": "nonsense\n0::/",
    "proc/self/mountinfo": `nonsense\n${V2_MOUNT}`,
    "sys/fs/cgroup/cpu.max": "0 zero",
    "sys/fs/cgroup/memory.max": "",
  });
  expect([allowedCores(root), limitedMemoryGroups(root)]).toEqual([16, []]);
});

test("the load average is divided among all of the machine's cores", () => {
  expect(loadAverageSignal()()).toBe(0.5);
});
