import { pacedFetch } from "@loadgate/client";
import { createLimiter } from "@loadgate/core";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { answer, elapsed, finish, pause, times, URL_A, useSimulatedClock } from "./support.ts";

useSimulatedClock();

interface LimiterDecision {
  accepted: boolean;
  remaining: number;
  resetInMs: number;
}
type Budget = () => LimiterDecision;
type Style = (verdict: LimiterDecision, skewMs: number) => Record<string, string>;

const seconds = (ms: number): string => String(Math.ceil(ms / 1000));

function limiterOf(segments: number, load = 1): Budget {
  const limiter = createLimiter({ maxLoad: 25 * load, window: "2s", segments, now: () => Date.now() });
  return () => limiter.submit("client", load);
}

const BUDGETS: Record<string, () => Budget> = {
  "a window that opens with its first call": () => {
    let [resetAt, used] = [0, 0];
    return () => {
      if (Date.now() >= resetAt) [resetAt, used] = [Date.now() + 2000, 0];
      return { accepted: ++used <= 25, remaining: Math.max(0, 25 - used), resetInMs: resetAt - Date.now() };
    };
  },
  "a fixed window": () => limiterOf(1),
  "a sliding window": () => limiterOf(20),
  "a sliding window that charges 5 a call": () => limiterOf(20, 5),
};

const STYLES: Record<string, Style> = {
  "seconds from now": ({ remaining, resetInMs }) => ({
    RateLimit: `"a";r=${remaining};t=${seconds(resetInMs)}`,
  }),
  "epoch seconds on a skewed clock": ({ remaining, resetInMs }, skewMs) => ({
    Date: new Date(Date.now() + skewMs).toUTCString(),
    "X-RateLimit-Remaining": String(remaining),
    "X-RateLimit-Reset": seconds(Date.now() + skewMs + resetInMs),
  }),
};

/** Starts all calls at once. `delay` gives the time of each way over the network. */
async function burst(count: number, serve: () => Response | Promise<Response>, delay: () => number) {
  let refusals = 0;
  const paced = pacedFetch({
    async fetch() {
      await pause(delay());
      const response = await serve();
      if (!response.ok) refusals++;
      await pause(delay());
      return response;
    },
  });
  const start = elapsed();
  const failures = (await times(count, () => paced(URL_A))).filter(({ ok }) => !ok).length;
  return { failures, refusals, ms: elapsed() - start };
}

describe.each(Object.keys(BUDGETS))("100 calls against 25 per 2 s in %s", (name) => {
  it.each(Object.keys(STYLES))("succeed at any phase, use and latency, told in %s", async (style) => {
    const scenario = fc.record({
      phaseMs: fc.nat(2000),
      usedBefore: fc.nat(25),
      idleMs: fc.nat(2000),
      skewMs: fc.integer({ min: -90_000, max: 90_000 }),
      delays: fc.array(fc.nat(200), { minLength: 1, maxLength: 13 }),
    });
    const property = fc.asyncProperty(scenario, async ({ phaseMs, usedBefore, idleMs, skewMs, delays }) => {
      const budget = BUDGETS[name]();
      await finish(pause(phaseMs));
      for (let call = 0; call < usedBefore; call++) budget();
      await finish(pause(idleMs));
      const serve = (): Response => {
        const verdict = budget();
        const headers = STYLES[style](verdict, skewMs);
        if (verdict.accepted) return answer(200, headers);
        return answer(429, { ...headers, "Retry-After": seconds(verdict.resetInMs) });
      };
      let trips = 0;
      const { failures, refusals, ms } = await burst(100, serve, () => delays[trips++ % delays.length]);
      expect(failures).toBe(0);
      expect(refusals).toBeLessThanOrEqual(2);
      expect(ms).toBeLessThan(25_000);
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });
});

describe("with no quota headers", () => {
  it("keeps a server that takes 10 calls at once busy, with few refusals", async () => {
    let running = 0;
    const serve = async (): Promise<Response> => {
      if (running >= 10) return answer(503);
      running++;
      await pause(100);
      running--;
      return answer(200);
    };
    const { failures, refusals, ms } = await burst(1000, serve, () => 2);
    expect(failures).toBe(0);
    expect(refusals).toBeLessThan(60);
    expect(ms).toBeLessThan(14_000);
  });

  it.each([true, false])("gets 100 calls through a rate limit, with Retry-After: %s", async (tells) => {
    const budget = limiterOf(20);
    const serve = (): Response => {
      const { accepted, resetInMs } = budget();
      return accepted ? answer(200) : answer(429, tells ? { "Retry-After": seconds(resetInMs) } : {});
    };
    const { failures, refusals, ms } = await burst(100, serve, () => 5);
    expect(failures).toBe(0);
    expect(refusals).toBeLessThan(100);
    expect(ms).toBeLessThan(15_000);
  });
});
