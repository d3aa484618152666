import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { pidCpuSignal, pidMemorySignal } from "../../src/node/index.js";
import { readPidUsage } from "../../src/node/pid-usage.js";

const PATIENCE = { timeout: 20_000, interval: 20 };
const MIB = 2 ** 20;

afterEach(() => void vi.restoreAllMocks());

async function startChild(work: string): Promise<{ pid: number; stop(): Promise<unknown> }> {
  // It ends with its parent, should the test be cut short.
  const script = `process.stdin.on("end", process.exit).resume(); ${work}; console.log("ready");`;
  const child = spawn(process.execPath, ["-e", script]);
  const exit = once(child, "exit");
  const stop = (): Promise<unknown> => {
    child.kill();
    return exit;
  };
  onTestFinished(async () => void (await stop()));
  await once(child.stdout, "data");
  return { pid: child.pid as number, stop };
}

test("a busy child shows as CPU, and as none once it has gone", async () => {
  const warn = vi.spyOn(console, "warn");
  const child = await startChild("(function spin() { setImmediate(spin); })()");
  const signal = pidCpuSignal(child.pid, { interval: 100, cores: 1 });
  expect(signal()).toBe(0);
  await expect.poll(signal, PATIENCE).toBeGreaterThan(0);
  await child.stop();
  await expect.poll(signal, PATIENCE).toBe(0);
  expect(warn).not.toHaveBeenCalled();
});

test("memory adds up over a changing list, and leaves out a process that has gone", async () => {
  const hoard = `globalThis.kept = Buffer.alloc(${200 * MIB}, 1)`;
  const [first, second] = await Promise.all([startChild(hoard), startChild(hoard)]);
  const pids = [first.pid, first.pid];
  const signal = pidMemorySignal(() => pids, { interval: 10, maxBytes: 200 * MIB });
  const hoards = (): number => Math.floor(signal());
  await expect.poll(hoards, PATIENCE).toBe(1);
  pids.push(second.pid);
  await expect.poll(hoards, PATIENCE).toBe(2);
  await first.stop();
  await expect.poll(hoards, PATIENCE).toBe(1);
  pids.length = 0;
  await expect.poll(signal, PATIENCE).toBe(0);
});

test("a process that ended before its first sample is no error", async () => {
  const child = await startChild("0");
  await child.stop();
  expect(await readPidUsage([child.pid])).toEqual(new Map());
});

test("a list function that fails warns once, and sampling goes on", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  let calls = 0;
  const signal = pidMemorySignal(() => (++calls < 3 ? [-1] : [process.pid]), { interval: "1ms" });
  await expect.poll(signal, PATIENCE).toBeGreaterThan(0);
  expect(warn).toHaveBeenCalledExactlyOnceWith(
    expect.stringContaining("LOADGATE_SIGNAL_FAILED"),
    expect.any(Error),
  );
});

test.each([[undefined], [0], ["12"], [[1.5]]])("the pid %j is refused", (pids) => {
  expect(() => pidCpuSignal(pids as never)).toThrow(/A pid must be a positive whole number/);
});
