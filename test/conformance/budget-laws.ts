import { setTimeout as sleep } from "node:timers/promises";
import {
  type BudgetLaw,
  type LatencySample,
  latencyLaw,
  processingTimeLaw,
  resourceLaw,
} from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { listIn } from "./client.ts";
import type { Driver } from "./driver.ts";
import { Clock, eventually, get, LOCAL, latch, PATHS, serve } from "./fixtures.ts";

/** A law that stands still and notes its samples. */
function noting(samples: LatencySample[], maxLoad = 100): BudgetLaw {
  const observe = (sample: LatencySample): void => void samples.push(sample);
  return Object.assign(() => maxLoad, { on: () => (): void => {}, observe });
}

export function describeBudgetLaws(driver: Driver): void {
  describe.for(PATHS)("a law as maxLoad $path", ({ budget }) => {
    test("lowers the limit of the key whose requests are slow", async () => {
      const maxLoad = latencyLaw({ fast: { latency: 1, maxLoad: 50 }, slow: { latency: 20, maxLoad: 1 } });
      const routes = [get("/"), get("/slow", undefined, () => sleep(30, undefined))];
      const site = await serve(driver, { ...budget(0), maxLoad, key: "path" }, routes);
      expect(await site.statuses("/slow", "/slow")).toEqual([200, 429]);
      expect(listIn(await site.get(), "ratelimit-policy").default.q).toBe(50);
    });

    test("gets one sample for each request let through, and hears which failed", async () => {
      const samples: LatencySample[] = [];
      const site = await serve(driver, { ...budget(0), maxLoad: noting(samples) }, [
        get("/heavy", { load: 5 }),
        get("/shut", { maxLoad: 0, window: "1m" }),
        get("/skipped", { skip: () => true }),
        get("/broken", undefined, () => ({ status: 503 })),
      ]);
      expect(await site.statuses("/heavy", "/shut", "/skipped", "/broken")).toEqual([200, 429, 200, 503]);
      expect(samples).toMatchObject([false, true].map((failed) => ({ tenant: LOCAL, failed })));
    });

    test("times a stream only to its start, and hears of a client that leaves", async () => {
      const samples: LatencySample[] = [];
      const [entered, release] = [latch(), latch()];
      async function* events(): AsyncIterable<string> {
        yield "data: 1\n\n";
        await release.opened;
      }
      const site = await serve(driver, { ...budget(0), maxLoad: noting(samples) }, [
        get("/stream", undefined, () => ({ body: events() })),
        get("/slow", undefined, () => {
          entered.open();
          return release.opened;
        }),
      ]);
      await site.open("/stream").started;
      const call = site.open("/slow");
      await entered.opened;
      call.hangUp();
      await eventually(() => expect(samples).toMatchObject([{ failed: false }, { failed: true }]));
      release.open();
    });

    test("rises when requests are refused and resources have room", async () => {
      const clock = new Clock();
      const resources = { cpu: { signal: (): number => 0, target: 1 } };
      const maxLoad = resourceLaw({ resources, min: 1, max: 100, initial: 10, now: clock.now });
      const site = await serve(driver, { ...budget(0), maxLoad, load: 5.5 });
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
      clock.elapsedMs = 5000;
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
    });

    test("sets the burst", async () => {
      const maxLoad = processingTimeLaw({ estimate: "1s", maxLoad: 100, burst: 2, maxFactor: 1 });
      const site = await serve(driver, { ...budget(0), maxLoad });
      expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
    });

    test.for([
      [0, 503],
      [20_000, 200],
    ])("caps parallelism: with a maxWait of %d the second request gets %d", async ([maxWait, status]) => {
      const maxLoad = processingTimeLaw({
        estimate: "1s",
        maxLoad: 100,
        parallelism: 1,
        maxFactor: 1,
        maxWait,
      });
      const [entered, release] = [latch(), latch()];
      const slow = get("/slow", undefined, () => {
        entered.open();
        return release.opened;
      });
      const site = await serve(driver, { ...budget(0), maxLoad }, [get("/"), slow]);
      const first = site.get("/slow");
      await entered.opened;
      const second = site.get();
      await (maxWait > 0 ? sleep(50) : second);
      release.open();
      expect([(await first).status, (await second).status]).toEqual([200, status]);
    });

    test("holds a request for minWait, which does not count as its latency", async () => {
      const maxLoad = processingTimeLaw({ estimate: "1s", maxLoad: 100, minWait: 100 });
      const site = await serve(driver, { ...budget(0), maxLoad }, [get("/", { load: 2 })]);
      const startedAt = performance.now();
      await site.get();
      const unheldMs = performance.now() - startedAt - 95;
      expect(maxLoad.stats().meanMs).toBeLessThan(unheldMs);
    });
  });
}
