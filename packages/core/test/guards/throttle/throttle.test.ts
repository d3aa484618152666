import { getEventListeners } from "node:events";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createLoadMonitor, createThrottle, type Throttle, type ThrottleUpdate } from "../../../src/index.js";
import { memoryPressureSignal } from "../../../src/node/index.js";
import { defaultTargetBytes } from "../../../src/node/memory-pressure.js";
import { allowedBytes } from "../../../src/node/process-limits.js";
import { failureOf } from "../../support/failure.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const advance = (ms: number): Promise<unknown> => vi.advanceTimersByTimeAsync(ms);
const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
const PROPORTIONAL = { integral: 0, derivative: 0 };

function open(options: ThrottleUpdate = {}) {
  const levels = { memory: 0, load: 0 };
  const throttle = createThrottle({ memory: () => levels.memory, load: () => levels.load, ...options });
  /** Holds these levels while the throttle is in use, and gives its stats afterwards. */
  const hold = async (memory: number, load = 0, ms = 100) => {
    Object.assign(levels, { memory, load });
    for (let passed = 0; passed < ms; passed += 100) {
      await advance(100);
      throttle.stats();
    }
    return throttle.stats();
  };
  return { throttle, hold, levels };
}

function forced(options: ThrottleUpdate = {}): Throttle {
  const { throttle } = open(options);
  throttle.forceEmergency(true);
  return throttle;
}

describe("the delay", () => {
  test("is nothing under the setpoint, and needs no timer", async () => {
    const { throttle, hold } = open();
    await hold(0.8, 0.8, 3000);
    expect([await throttle.wait("write"), await throttle.wait("read"), vi.getTimerCount()]).toEqual([
      0, 0, 0,
    ]);
  });

  test("weighs memory 0.7 against the monitor 0.3, and a lone source in full", async () => {
    expect((await open().hold(0.5, 2)).pressure).toBeCloseTo(0.95);
    expect((await open({ weights: { memory: 0.5, load: 0.5 } }).hold(0.5, 2)).pressure).toBeCloseTo(1.25);
    expect((await open({ load: false }).hold(0.5, 2)).pressure).toBe(0.5);
    expect((await open({ memory: false }).hold(0.5, 2)).pressure).toBe(2);
  });

  test("follows each kind's own setpoint, gains and maximum", async () => {
    const { hold } = open({ memory: false, read: PROPORTIONAL, write: PROPORTIONAL });
    expect(await hold(0, 0.89)).toMatchObject({ read: { delayMs: 0 }, write: { delayMs: 20 } });
    expect(await hold(0, 1.1)).toMatchObject({ read: { delayMs: 60 }, write: { delayMs: 125 } });
    expect(await hold(0, Infinity)).toMatchObject({ read: { delayMs: 500 }, write: { delayMs: 1000 } });
  });

  test("grows while pressure lasts, and is forgotten after a calm spell or a pause", async () => {
    for (const rest of ["calm", "pause"]) {
      const { hold, levels } = open({ memory: false, write: { derivative: 0 } });
      expect((await hold(0, 1.05, 10_000)).write.delayMs).toBe(300);
      levels.load = 0;
      await (rest === "calm" ? hold(0, 0, 11_000) : advance(60_000));
      expect((await hold(0, 0.8)).write.delayMs).toBe(0);
    }
  });

  test("takes a broken signal for 0, and warns once", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const { hold } = open({ memory: () => JSON.parse("{"), load: () => Number.NaN });
    expect(await hold(0, 0, 500)).toMatchObject({ pressure: 0, write: { delayMs: 0 } });
    expect(warn).toHaveBeenCalledOnce();
  });
});

describe("waiting", () => {
  test("lasts the delay, is counted, and leaves no timer or listener", async () => {
    const throttle = forced();
    const { signal } = new AbortController();
    const waited = throttle.wait("write", { signal });
    await advance(999);
    expect(throttle.stats().write.waiting).toBe(1);
    await advance(1);
    expect([await waited, vi.getTimerCount(), getEventListeners(signal, "abort")]).toEqual([1000, 0, []]);
    const totals = { passed: 1, delayed: 1, waitedMs: 1000, refused: 0 };
    expect(throttle.stats().write).toEqual({ delayMs: 1000, waiting: 0, ...totals });
  });

  test("spreads a crowd over the delay, and holds nobody longer", async () => {
    const throttle = forced();
    const waits = Promise.all([1, 2, 3, 4].map(() => throttle.wait("write")));
    await advance(1000);
    expect(await waits).toEqual([250, 584, 1000, 1000]);
  });

  test("keeps the order of writes when the delay falls", async () => {
    const throttle = forced();
    const order: number[] = [];
    const write = (id: number): Promise<unknown> => throttle.wait("write").then(() => order.push(id));
    const writes = [write(1)];
    await advance(300);
    writes.push(write(2));
    throttle.update({ write: { maxDelay: 100 } });
    await advance(10);
    expect(order).toEqual([1]);
    throttle.forceEmergency(false);
    await Promise.all([...writes, write(3)]);
    expect(order).toEqual([1, 2, 3]);
  });

  test("ends on abort, beyond maxWaiters and on close", async () => {
    const throttle = forced({ maxWaiters: 1 });
    const controller = new AbortController();
    const aborted = throttle.wait("write", { signal: controller.signal });
    await expect(throttle.wait("write")).rejects.toMatchObject({
      name: "RefusedError",
      reason: "queue-full",
    });
    controller.abort("stop");
    await expect(aborted).rejects.toBe("stop");
    expect(vi.getTimerCount()).toBe(0);
    await expect(throttle.wait("read", { signal: controller.signal })).rejects.toBe("stop");
    const waiting = throttle.wait("write");
    throttle.close();
    for (const late of [waiting, throttle.wait("read")])
      await expect(late).rejects.toMatchObject({ reason: "closed" });
    expect([vi.getTimerCount(), throttle.stats().write.refused]).toEqual([0, 1]);
  });
});

describe("an emergency", () => {
  test("starts at 7/6 of the target, ends at 5/6, and gives writes the longest delay", async () => {
    const { throttle, hold } = open();
    const events: unknown[] = [];
    throttle.on("emergencyStarted", (event) => events.push(event));
    throttle.on("emergencyEnded", (event) => events.push(event));
    const states = [];
    for (const memory of [1.16, 7 / 6, 0.84, 5 / 6, 1.16]) states.push(await hold(memory));
    expect(states.map(({ emergency }) => emergency)).toEqual([false, true, true, false, false]);
    expect(states[2]).toMatchObject({ emergencies: 1, write: { delayMs: 1000 }, read: { delayMs: 0 } });
    expect(events).toEqual([
      { memory: 7 / 6, forced: false },
      { memory: 5 / 6, lastedMs: 200 },
    ]);
  });

  test("holds writes for a delay of its own, which ends with it", async () => {
    const { throttle, hold } = open({ emergency: { maxDelay: "5s" } });
    expect((await hold(1.16, 2, 60_000)).write.delayMs).toBe(1000);
    expect(await hold(2, 2)).toMatchObject({ write: { delayMs: 5000 }, read: { delayMs: 500 } });
    const write = throttle.wait("write");
    await advance(5000);
    expect(await write).toBe(5000);
    expect((await hold(0.8)).write.delayMs).toBeLessThanOrEqual(1000);
  });

  test("follows the writes' maxDelay until it is given its own, and keeps that through updates", () => {
    const throttle = forced();
    const updates: ThrottleUpdate[] = [
      { write: { maxDelay: "2s" } },
      { emergency: { maxDelay: "5s" } },
      { write: { maxDelay: "3s" }, emergency: { start: 2 } },
    ];
    const delays = updates.map((update) => {
      throttle.update(update);
      return throttle.delayMs("write");
    });
    expect(delays).toEqual([2000, 5000, 5000]);
    expect(() => throttle.update({ emergency: { maxDelay: -1 } })).toThrow(/"emergency.maxDelay" must be/);
  });

  test("with a short delay does not speed writes up", async () => {
    const { hold } = open({ emergency: { maxDelay: 10 } });
    expect(await hold(2, 2, 60_000)).toMatchObject({ emergency: true, write: { delayMs: 1000 } });
  });

  test("that is forced lasts until it is lifted, unless memory holds it", async () => {
    const { throttle, hold } = open();
    throttle.forceEmergency(true);
    expect((await hold(0, 0, 5000)).emergency).toBe(true);
    await hold(0.9);
    throttle.forceEmergency(false);
    expect(throttle.stats().emergency).toBe(false);
    await hold(2);
    throttle.forceEmergency(false);
    expect(throttle.stats().emergency).toBe(true);
  });

  test("compacts at once, then at intervals, never twice at a time", async () => {
    const compact = vi.fn(() => sleep(5000));
    const { hold } = open({ compact, compactEvery: "1s" });
    const calls = [];
    for (const [memory, ms] of [
      [1, 100],
      [2, 100],
      [2, 5900],
      [2, 100],
      [0, 20_000],
    ]) {
      await hold(memory, 0, ms);
      calls.push(compact.mock.calls.length);
    }
    expect(calls).toEqual([0, 1, 1, 2, 2]);
  });

  test("reports a failed compaction, and lets the hook use the throttle", async () => {
    const failures: unknown[] = [];
    const compact = async (): Promise<never> => Promise.reject(await throttle.wait("write"));
    const { throttle, hold } = open({ compact });
    throttle.on("compactionFailed", ({ error }) => failures.push(error));
    await hold(2, 0, 2000);
    expect(failures).toEqual([1000]);
  });
});

describe("options", () => {
  test("an update keeps the integral and the fields left out; a bad one changes nothing", async () => {
    const { throttle, hold } = open({ memory: false, write: { derivative: 0 } });
    await hold(0, 1.05, 10_000);
    throttle.update({ write: { proportional: 1 } });
    expect(throttle.delayMs("write")).toBe(400);
    failureOf(() => throttle.update({ write: { maxDelay: 5 }, maxWaiters: 0 }));
    expect((await hold(0, 1.05)).write.delayMs).toBe(402);
    throttle.update({ write: { integral: 0 } });
    expect(throttle.delayMs("write")).toBe(200);
  });

  test.for<[unknown, string]>([
    [{ memory: undefined }, "memoryPressureSignal()"],
    [{ load: {} }, '"load"'],
    [{ write: { setpiont: 1 } }, 'Did you mean "setpoint"?'],
    [{ read: { maxDelay: "soon" } }, '"read.maxDelay"'],
    [{ write: null }, '"write"'],
    [{ weights: { memory: 0, load: 0 } }, '"weights.load"'],
    [{ emergency: { start: 0.8 } }, 'below "emergency.start"'],
  ])("%j is refused", ([options, message]) => {
    expect(failureOf(() => open(options as ThrottleUpdate)).message).toContain(message);
  });

  test("an unknown kind of work is an error", async () => {
    await expect(open().throttle.wait("writes" as "write")).rejects.toThrow('"read" or "write"');
  });

  test("the memory target is 66% of what is available, at most 1,500 MB", () => {
    const MB = 2 ** 20;
    expect([1000 * MB, 64_000 * MB].map(defaultTargetBytes)).toEqual([660 * MB, 1500 * MB]);
    expect(memoryPressureSignal().targetBytes).toBe(defaultTargetBytes(allowedBytes()));
    vi.spyOn(process.memoryUsage, "rss").mockReturnValue(300 * MB);
    expect(memoryPressureSignal({ targetBytes: 200 * MB })()).toBe(1.5);
    expect(failureOf(() => memoryPressureSignal({ targetBytes: 1500 })).message).toContain("targetBytes");
  });
});

describe("the load monitor", () => {
  async function readAfter(
    ms: number,
    monitor: { read(): number },
    eachStep = (): void => {},
  ): Promise<number> {
    for (let passed = 0; passed < ms; passed += 100) {
      monitor.read();
      eachStep();
      await advance(100);
    }
    return monitor.read();
  }

  test("reads mean latency over its target, and fades when nothing is recorded", async () => {
    const monitor = createLoadMonitor({ targetLatency: "50ms", smoothing: "1s" });
    const record = (): void => [50, 150].forEach((ms) => void monitor.record(ms));
    expect(await readAfter(1000, monitor, record)).toBeCloseTo(2 * (1 - 1 / Math.E));
    expect(await readAfter(9000, monitor, record)).toBeCloseTo(2);
    expect(await readAfter(10_000, monitor)).toBeCloseTo(0);
  });

  test("reads pool use, from tracked work or from a signal", async () => {
    const monitor = createLoadMonitor({ targetLatency: "1m", smoothing: "1s", pool: 4 });
    expect(await readAfter(10_000, monitor, () => void monitor.track(() => sleep(300)))).toBeCloseTo(0.75);
    const fromSignal = createLoadMonitor({ targetLatency: "1m", smoothing: "1s", pool: () => 0.4 });
    expect(await readAfter(10_000, fromSignal)).toBeCloseTo(0.4);
  });

  test("sees a database that has stalled", async () => {
    const monitor = createLoadMonitor({ targetLatency: "1s", smoothing: "1s" });
    void monitor.track(() => sleep(60_000));
    expect(await readAfter(5000, monitor)).toBeGreaterThan(4);
  });

  test("hands on results and errors, and frees the pool either way", async () => {
    const monitor = createLoadMonitor({ targetLatency: "1s", pool: 1 });
    expect(await monitor.track(() => 7)).toBe(7);
    await expect(monitor.track(() => JSON.parse("{"))).rejects.toThrow(SyntaxError);
    expect(await readAfter(5000, monitor)).toBe(0);
    expect(failureOf(() => monitor.record(Number.NaN)).message).toContain("The latency");
  });
});
