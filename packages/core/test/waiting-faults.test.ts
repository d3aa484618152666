import { AsyncLocalStorage } from "node:async_hooks";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createLimiter, type Limiter, memoryStore, type Store } from "../src/index.js";
import type { Timer } from "../src/shared/timers.js";
import { START } from "./support/clock.js";
import { pass, type Wait, watch } from "./support/waits.js";

const OPTIONS = { maxLoad: 1, window: "10s" };

beforeEach(() => {
  vi.useFakeTimers({ now: START });
});

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

describe("where a timer dies with the request that set it, as on Cloudflare Workers", () => {
  const requests = new AsyncLocalStorage<{ hasEnded: boolean }>();

  beforeEach(() => {
    const set = setTimeout;
    vi.stubGlobal("setTimeout", (callback: () => void, ms: number): Timer => {
      const owner = requests.getStore();
      return set(() => owner?.hasEnded || callback(), ms);
    });
  });

  /** A request that ends as soon as its wait does, or when the test says so. */
  async function request(limiter: Limiter, tenant = "a"): Promise<{ wait: Wait; end(): void }> {
    const context = { hasEnded: false };
    const end = (): void => {
      context.hasEnded = true;
    };
    return { wait: await watch(requests.run(context, () => limiter.submitUntil(tenant).finally(end))), end };
  }

  test("each waiter passes on time although those before it have ended", async () => {
    const limiter = createLimiter(OPTIONS);
    const all = [
      await request(limiter),
      await request(limiter),
      await request(limiter),
      await request(limiter),
    ];
    await pass(30_000);
    expect(all.map(({ wait }) => wait.decision?.waitedMs)).toEqual([0, 10_000, 20_000, 30_000]);
  });

  test("a first waiter that vanishes delays the next by a second", async () => {
    const limiter = createLimiter(OPTIONS);
    limiter.submit("a");
    const [vanished, next] = [await request(limiter), await request(limiter)];
    vanished.end();
    await pass(21_000);
    expect(next.wait.decision).toMatchObject({ accepted: true, waitedMs: 21_000 });
  });

  test.each(["a", "b"])("a waiter that vanishes does not keep its place from tenant %s", async (tenant) => {
    const limiter = createLimiter({ ...OPTIONS, maxWaiters: 1 });
    limiter.submit("a");
    (await request(limiter)).end();
    await pass(60_000);
    limiter.submit("b");
    const { wait } = await request(limiter, tenant);
    await pass(20_000);
    expect(wait.decision?.accepted).toBe(true);
  });
});

describe("with a store that is slow to answer", () => {
  /** Applies each decision at once, and holds its answer back for the next of `delays`. */
  function slowStore(delays: number[]): Store {
    const store = memoryStore();
    return {
      kind: "slow",
      timeoutMs: Infinity,
      open(options) {
        const opened = store.open(options);
        return {
          ...opened,
          async decide(charge, deadline) {
            const decision = await opened.decide(charge, deadline);
            const delay = delays.shift();
            if (delay) await new Promise((resolve) => delay < Infinity && setTimeout(resolve, delay));
            return decision;
          },
        };
      },
    };
  }

  async function waitBehindOne(delay: number, options = {}): Promise<{ limiter: Limiter<true>; wait: Wait }> {
    const limiter = createLimiter({ maxLoad: 3, window: "10s", store: slowStore([0, 0, delay]) });
    await limiter.submit("a", 3);
    return { limiter, wait: await watch(limiter.submitUntil("a", 1, options)) };
  }

  test("a lost answer is asked for again", async () => {
    const { wait } = await waitBehindOne(Infinity);
    await pass(15_000);
    expect(wait.decision).toMatchObject({ accepted: true, attempts: 3 });
  });

  test("a late answer to a question asked twice is charged once", async () => {
    const { limiter, wait } = await waitBehindOne(7000);
    await pass(17_000);
    expect([wait.decision?.accepted, (await limiter.stats("a")).limits[0].used]).toEqual([true, 1]);
  });

  test("the timeout holds to within a second, and the late charge is taken back", async () => {
    const { limiter, wait } = await waitBehindOne(3000, { timeout: "10s" });
    await pass(13_000);
    expect(wait.decision).toMatchObject({ reason: "wait-timeout", waitedMs: 11_000 });
    expect((await limiter.stats("a")).limits[0].used).toBe(0);
  });

  test("an abort while the store decides takes the charge back", async () => {
    const controller = new AbortController();
    const { limiter, wait } = await waitBehindOne(500, { signal: controller.signal });
    await pass(10_100);
    controller.abort("gone");
    await pass(400);
    expect([wait.error, (await limiter.stats("a")).limits[0].used, vi.getTimerCount()]).toEqual([
      "gone",
      0,
      0,
    ]);
  });
});
