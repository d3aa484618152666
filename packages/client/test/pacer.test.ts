import { type CallOptions, createPacer, type Feedback, type Pacer } from "@loadgate/client";
import { describe, expect, it, vi } from "vitest";
import { elapsed, finish, pause, times, useSimulatedClock } from "./support.ts";

useSimulatedClock();

const tell = (pacer: Pacer, feedback: Feedback, key?: string) =>
  finish(pacer.run((call) => call.report(feedback), { key }));
const left = (remaining: number, resetInMs: number): Feedback => ({ quotas: [{ remaining, resetInMs }] });
const startOf = (pacer: Pacer, options?: CallOptions) => finish(pacer.run(elapsed, options));

/** The start times of calls that each take `ms` and report nothing. */
function starts(pacer: Pacer, count: number, ms = 0): Promise<number[]> {
  return times(count, () =>
    pacer.run(async () => {
      const start = elapsed();
      if (ms > 0) await pause(ms);
      return start;
    }),
  );
}

describe("with a quota", () => {
  it.each([
    [{}, [1000, 2000, 3000]],
    [{ maxInterval: 300 }, [300, 600, 900]],
    [{ minInterval: 1200 }, [1200, 2400, 3600]],
    [{ maxInterval: 0 }, [0, 0, 0]],
  ])("spreads what remains, given %j", async (options, expected) => {
    const pacer = createPacer(options);
    await tell(pacer, left(3, 4000));
    expect(await starts(pacer, 3)).toEqual(expected);
  });

  it("goes faster than timers can fire", async () => {
    const pacer = createPacer();
    await tell(pacer, left(10_000, 1000));
    expect((await starts(pacer, 200)).at(-1)).toBe(20);
  });

  it("waits out a reset beyond the ceiling, then sends one call to look", async () => {
    const pacer = createPacer({ minConcurrency: 10 });
    await tell(pacer, left(0, 90_000));
    expect(pacer.stats()).toMatchObject({ pausedForMs: 90_000, quotas: [{ remaining: 0 }] });
    expect(await starts(pacer, 3, 100)).toEqual([90_000, 90_100, 90_100]);
  });

  it("counts the calls in flight", async () => {
    const pacer = createPacer({ minConcurrency: 10, maxInterval: 0 });
    await tell(pacer, left(2, 1000));
    expect(await starts(pacer, 3, 3000)).toEqual([0, 0, 1000]);
  });

  it("is not misled by the late answer to an earlier call", async () => {
    const pacer = createPacer({ minConcurrency: 2 });
    const slow = pacer.run((call) => pause(100).then(() => call.report(left(1, 9000))));
    await tell(pacer, left(0, 9000));
    await finish(slow);
    expect(await startOf(pacer)).toBe(9000);
  });

  it("lets the wait of a refusal win over its quota", async () => {
    const pacer = createPacer();
    await tell(pacer, { ...left(0, 9000), overloaded: true, retryAfterMs: 1000 });
    await tell(pacer, { ...left(50, 10), overloaded: true, retryAfterMs: 3000 });
    expect(await startOf(pacer)).toBe(4000);
  });

  it("does not take another client's use for the cost of a call", async () => {
    const pacer = createPacer();
    for (const remaining of [1000, 400]) await tell(pacer, left(remaining, 60_000));
    expect(pacer.stats()?.quotas[0].cost).toBe(1);
  });

  it.each([left(0, 1e30), { overloaded: true, retryAfterMs: Infinity }])(
    "bounds the wait of %j",
    async (news) => {
      const pacer = createPacer();
      await tell(pacer, news);
      expect(await startOf(pacer)).toBe(300_000);
    },
  );

  it("remembers only so many quotas", async () => {
    const pacer = createPacer({ maxWait: 10 });
    for (let round = 0; round < 5; round++) {
      await tell(pacer, {
        quotas: Array.from({ length: 20 }, (_, n) => ({ name: `${round}.${n}`, remaining: 0 })),
      });
    }
    expect(pacer.stats()?.quotas).toHaveLength(8);
  });
});

describe("with no quota", () => {
  it("starts with one call, and doubles up to the maximum", async () => {
    const rounds = (await starts(createPacer({ maxConcurrency: 6 }), 19, 100)).map((start) => start / 100);
    expect(rounds.join("")).toBe("0112222333333444444");
  });

  it("does not wait for ever on a first call that never ends", async () => {
    const pacer = createPacer();
    void pacer.run(() => new Promise(() => undefined));
    expect(await startOf(pacer)).toBe(5000);
  });

  it("cuts by 25% once for each episode", async () => {
    const pacer = createPacer({ maxConcurrency: 16 });
    await starts(pacer, 100, 10);
    const limits = [pacer.stats()?.concurrency];
    for (const count of [16, 12]) {
      await times(count, () => pacer.run((call) => pause(10).then(() => call.report({ overloaded: true }))));
      limits.push(pacer.stats()?.concurrency);
      await finish(pause(1000));
      await startOf(pacer);
    }
    expect(limits).toEqual([16, 12, 9]);
  });

  it("takes a timeout error for overload, and other errors for nothing", async () => {
    const pacer = createPacer({ maxConcurrency: 8 });
    await starts(pacer, 30, 10);
    await expect(pacer.run(() => Promise.reject(new Error("no")))).rejects.toThrow("no");
    expect(pacer.stats()).toMatchObject({ concurrency: 8, inFlight: 0 });
    await expect(pacer.run(() => Promise.reject(new DOMException("late", "TimeoutError")))).rejects.toThrow();
    expect(pacer.stats()?.concurrency).toBe(6);
  });

  it("pauses for longer each time a lone call is refused, until one gets through", async () => {
    const pacer = createPacer();
    const pauses = [];
    for (const overloaded of [true, true, true, false, true]) {
      await tell(pacer, { overloaded });
      pauses.push(pacer.stats()?.pausedForMs);
    }
    expect(pauses).toEqual([100, 200, 400, 0, 100]);
  });
});

describe("the queue", () => {
  it("serves by priority, and drops the lowest when full", async () => {
    const pacer = createPacer({ maxQueue: 2, minInterval: 10 });
    const priorities = ["normal", "low", "normal", "background", "high"] as const;
    const outcomes = await times(5, (n) =>
      pacer.run(elapsed, { priority: priorities[n] }).catch((e) => e.reason),
    );
    expect(outcomes).toEqual([0, "evicted", 20, "queue-full", 10]);
  });

  it("gives up at the timeout, or as soon as it is bound to pass", async () => {
    const pacer = createPacer();
    void pacer.run((call) => pause(100).then(() => call.report(left(0, 9000))));
    const refusedAt = (options: CallOptions) =>
      pacer.run(elapsed, options).catch((e) => `${e.reason} ${elapsed()}`);
    const limits = [{ timeout: 50 }, { deadline: new Date(Date.now() + 5000) }, { timeout: "10s" }];
    expect(await times(3, (n) => refusedAt(limits[n]))).toEqual(["timeout 50", "timeout 100", 9100]);
    await tell(pacer, left(0, 9000));
    expect(await refusedAt({ timeout: "5s" })).toBe("timeout 9100");
  });

  it("leaves no timer once its waiters are aborted", async () => {
    const pacer = createPacer();
    await tell(pacer, left(0, 9000));
    expect(vi.getTimerCount()).toBe(0);
    const controller = new AbortController();
    const calls = Array.from({ length: 30 }, () =>
      pacer.run(elapsed, { signal: controller.signal, timeout: "1m" }),
    );
    controller.abort("stop");
    expect(await Promise.all(calls.map((call) => call.catch(String)))).toEqual(Array(30).fill("stop"));
    expect(vi.getTimerCount()).toBe(0);
    expect(pacer.stats()).toMatchObject({ queued: 0, inFlight: 0 });
  });
});

describe("keys", () => {
  it("are independent and bounded, and a paused one is forgotten last", async () => {
    const pacer = createPacer({ maxKeys: 2 });
    await tell(pacer, left(0, 9000), "paused");
    for (const key of ["a", "b", "c"]) expect(await startOf(pacer, { key })).toBe(0);
    expect(["paused", "a", "b", "c"].filter((key) => pacer.stats(key))).toEqual(["paused", "c"]);
  });

  it("are never forgotten while in use", async () => {
    const pacer = createPacer({ maxKeys: 1 });
    void pacer.run(() => pause(100), { key: "a" });
    await expect(pacer.run(elapsed, { key: "b" })).rejects.toMatchObject({ reason: "queue-full" });
  });
});

it("names what is wrong with its input", async () => {
  expect(() => createPacer({ maxQueu: 1 } as never)).toThrow('Did you mean "maxQueue"?');
  expect(() => createPacer({ minInterval: "2s", maxInterval: "1s" })).toThrow(/"maxInterval".*from 2000 ms/);
  const pacer = createPacer();
  await expect(pacer.run(elapsed, { priority: "top" as never })).rejects.toThrow(/"priority"/);
  await expect(tell(pacer, left(Number.NaN, 1))).rejects.toThrow(/remaining/);
  expect(pacer.stats()?.inFlight).toBe(0);
});
