import { execFile } from "node:child_process";
import { availableParallelism, totalmem } from "node:os";
import { promisify } from "node:util";
import { afterEach, expect, test, vi } from "vitest";
import {
  cpuSignal,
  eventLoopDelaySignal,
  eventLoopUtilizationSignal,
  loadAverageSignal,
  memorySignal,
} from "../../src/node/index.js";
import { allowedBytes, allowedCores } from "../../src/node/process-limits.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test("CPU is sampled on use, at most once an interval, as a share of the cores", () => {
  vi.useFakeTimers();
  const usage = vi.spyOn(process, "cpuUsage").mockReturnValue({ user: 9_000_000, system: 0 });
  const signal = cpuSignal({ cores: 0.5, interval: "1s" });
  expect(usage).not.toHaveBeenCalled();
  expect(signal()).toBe(0);
  usage.mockReturnValue({ user: 9_300_000, system: 100_000 });
  vi.advanceTimersByTime(999);
  expect(signal()).toBe(0);
  vi.advanceTimersByTime(1);
  expect([signal(), signal()]).toEqual([0.8, 0.8]);
  expect([usage.mock.calls.length, vi.getTimerCount()]).toEqual([2, 0]);
});

test("utilization covers the time since the sample before", () => {
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  const times = vi.spyOn(performance, "eventLoopUtilization");
  const signal = eventLoopUtilizationSignal();
  times.mockReturnValue({ idle: 5000, active: 0, utilization: 0 });
  expect(signal()).toBe(0);
  now.mockReturnValue(100);
  times.mockReturnValue({ idle: 5025, active: 75, utilization: 0 });
  expect([signal(), signal()]).toEqual([0.75, 0.75]);
});

test("delay shows a stall at once, forgets it, and stops its timer when unread", () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "Date"] });
  let stalledMs = 0;
  vi.spyOn(performance, "now").mockImplementation(() => Date.now() + stalledMs);
  const signal = eventLoopDelaySignal();
  expect(vi.getTimerCount()).toBe(0);
  signal();
  vi.advanceTimersByTime(500);
  expect(signal()).toBe(0);
  stalledMs = 310;
  expect(signal()).toBe(300);
  vi.advanceTimersByTime(50);
  expect(signal()).toBe(310);
  vi.advanceTimersByTime(200);
  expect(signal()).toBe(0);
  vi.advanceTimersByTime(61_000);
  expect(vi.getTimerCount()).toBe(0);
  vi.advanceTimersByTime(5000);
  expect([signal(), vi.getTimerCount()]).toEqual([0, 1]);
});

test("maxBytes compares resident memory with a size", () => {
  vi.spyOn(process.memoryUsage, "rss").mockReturnValue(300);
  expect(memorySignal({ maxBytes: 1200 })()).toBe(0.25);
});

test("this machine's real files agree with what Node makes of them", () => {
  expect(Math.ceil(allowedCores())).toBeGreaterThanOrEqual(1);
  expect(Math.floor(allowedCores())).toBeLessThanOrEqual(availableParallelism());
  expect(allowedBytes()).toBeLessThanOrEqual(Math.min(totalmem(), process.constrainedMemory() || Infinity));
  expect(memorySignal()()).toSatisfy((share: number) => share > 0 && share <= 1);
  expect(loadAverageSignal()()).toBeGreaterThanOrEqual(0);
});

test("a process that has read every signal exits by itself, and loads pidusage only on use", async () => {
  const script = `
    import { registerHooks } from "node:module";
    let isLoaded = false;
    registerHooks({
      resolve(name, context, next) {
        isLoaded ||= name === "pidusage";
        return next(context.parentURL?.endsWith(".ts") ? name.replace(/\\.js$/, ".ts") : name, context);
      },
    });
    const node = await import(${JSON.stringify(new URL("../../src/node/index.ts", import.meta.url))});
    const signals = Object.entries(node).map(([name, create]) => name.startsWith("pid") ? create(process.pid) : create());
    await new Promise(setImmediate);
    const wasLoaded = isLoaded;
    const values = signals.map((signal) => signal());
    process.on("exit", () => console.log(values.filter(Number.isFinite).length, wasLoaded, isLoaded));
  `;
  const options = { timeout: 20_000, env: { ...process.env, FORCE_COLOR: "0" } };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--input-type=module", "-e", script],
    options,
  );
  expect(stdout.trim()).toBe("8 false true");
});

test.each([
  [() => cpuSignal({ cores: 0 }), /"cores" must be a number/],
  [() => cpuSignal({ intervall: 5 } as never), /Did you mean "interval"/],
  [() => memorySignal({ maxBytes: "1GB" as never }), /"maxBytes" must be a number/],
  [() => eventLoopDelaySignal({ interval: 0 }), /"interval" must be a duration from 1 ms/],
  [() => loadAverageSignal(5 as never), /"options" must be an object/],
])("bad options name their cause: %#", (create, message) => {
  expect(create).toThrow(message);
});
