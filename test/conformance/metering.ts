import { setTimeout as sleep } from "node:timers/promises";
import { requestUnits } from "@loadgate/core";
import type { RequestMeter, Usage } from "@loadgate/core/http";
import { describe, expect, test } from "vitest";
import { remaining } from "./client.ts";
import type { Driver, Route } from "./driver.ts";
import { Clock, collectWarnings, eventually, get, latch, limiterOf, PATHS, serve, used } from "./fixtures.ts";

function comesTo(limiter: Parameters<typeof used>[0], load: number): Promise<unknown> {
  return eventually(async () => expect(await used(limiter)).toBe(load));
}

function settling(load: number, name?: string): Route["handler"] {
  return async ({ meter }) => void (await meter(name).settle(load));
}

/** Costs 2 at once, and `rest` more when it is released. */
async function* events(meter: RequestMeter, released: Promise<unknown>, rest: number): AsyncIterable<string> {
  meter.add(2);
  yield "data: 1\n\n";
  await released;
  meter.add(rest);
}

export function describeMetering(driver: Driver): void {
  describe.for(PATHS)("actualLoad $path", ({ budget }) => {
    test.for([0, 3, 40])("replaces an estimate of 10 with %d", async (actual) => {
      const limiter = limiterOf(budget(100));
      const site = await serve(driver, { limiter, load: 10, actualLoad: async () => actual });
      expect(remaining(await site.get())).toBe(90);
      await comesTo(limiter, actual);
    });

    test("leaves debt that delays the next request until it has expired", async () => {
      const clock = new Clock();
      const limiter = limiterOf({ ...budget(100), now: clock.now });
      const site = await serve(driver, { limiter, actualLoad: () => 250 });
      await site.get();
      await comesTo(limiter, 250);
      const { status, headers } = await site.get();
      expect([status, headers["retry-after"], await used(limiter)]).toEqual([429, "60", 250]);
      clock.elapsedMs = 60_000;
      expect(await site.statuses("/")).toEqual([200]);
    });

    test("is asked once, with the route's estimate, the ending and the request", async () => {
      const limiter = limiterOf(budget(100));
      const seen: [Usage, string | undefined][] = [];
      const actualLoad = (usage: Usage, request: unknown): undefined =>
        void seen.push([usage, driver.header(request, "x-mark")]);
      const route = get("/", { load: 5 }, () => sleep(30, { status: 201 }));
      const site = await serve(driver, { limiter, actualLoad }, [route]);
      await site.get("/", { "x-mark": "a" });
      const usage = { status: 201, aborted: false, estimate: 5, durationMs: expect.any(Number) };
      await eventually(() => expect(seen).toEqual([[usage, "a"]]));
      expect(seen[0][0].durationMs).toBeGreaterThan(25);
      expect(await used(limiter)).toBe(5);
    });

    test("is not asked about a request that a later budget refuses", async () => {
      const limiter = limiterOf(budget(100));
      const routes = [get("/"), get("/shut", { maxLoad: 0, window: "1m" })];
      const site = await serve(driver, { limiter, actualLoad: () => 7 }, routes);
      expect(await site.statuses("/shut", "/")).toEqual([429, 200]);
      await comesTo(limiter, 7);
    });

    test("is not asked about a client that leaves while it waits for a slot", async () => {
      const limiter = limiterOf(budget(100));
      const [entered, release] = [latch(), latch()];
      const slow = get("/", undefined, () => {
        entered.open();
        return release.opened;
      });
      const concurrency = { limit: 1, wait: "20s" };
      const site = await serve(driver, { limiter, load: 10, actualLoad: () => 7, concurrency }, [slow]);
      const first = site.get();
      await entered.opened;
      const second = site.open();
      await comesTo(limiter, 20);
      second.hangUp();
      await comesTo(limiter, 10);
      release.open();
      await first;
    });

    test("gives way to refundWhen, which pays back failed work", async () => {
      const limiter = limiterOf(budget(100));
      const broken = get("/broken", undefined, ({ meter }) => {
        meter().add(30);
        throw new Error("broken");
      });
      const site = await serve(
        driver,
        { limiter, load: 10, actualLoad: () => 7, refundWhen: ({ status }) => status >= 500 },
        [get("/"), broken],
      );
      expect(await site.statuses("/broken", "/")).toEqual([500, 200]);
      await comesTo(limiter, 7);
    });

    test.for([() => Number.NaN, () => Promise.reject(new Error("broken"))])(
      "warns once of a failure, and the estimate stands",
      async (actualLoad) => {
        const warnings = collectWarnings();
        const limiter = limiterOf(budget(100));
        const site = await serve(driver, { limiter, load: 10, actualLoad });
        expect(await site.statuses("/", "/")).toEqual([200, 200]);
        await eventually(() => expect(warnings).toEqual([expect.stringContaining("LOADGATE_SETTLE_FAILED")]));
        expect(await used(limiter)).toBe(20);
      },
    );

    test("takes the request-unit model, and adds what the handler counted", async () => {
      const limiter = limiterOf(budget(100));
      const actualLoad = requestUnits({ base: 2, msPerUnit: Infinity });
      const route = get("/", undefined, ({ meter }) => void meter().add(4));
      await (await serve(driver, { limiter, actualLoad }, [route])).get();
      await comesTo(limiter, 6);
    });
  });

  describe.for(PATHS)("a handler's meter $path", ({ budget }) => {
    test("settles at once, and afterwards only raises", async () => {
      const limiter = limiterOf(budget(100));
      const seen: number[] = [];
      const route = get("/", { load: 10 }, async ({ meter }) => {
        for (const load of [4, 2, 9]) {
          await meter().settle(load);
          seen.push(await used(limiter));
        }
        for (let count = 0; count < 10; count++) meter().add(0.1);
        return undefined;
      });
      await (await serve(driver, { limiter, actualLoad: () => 50 }, [route])).get();
      expect(seen).toEqual([4, 4, 9]);
      await comesTo(limiter, 10);
    });

    test("leaves a token bucket to refill all of its debt", async () => {
      const route = get("/", undefined, async ({ meter }) => {
        for (const load of [100, 179]) await meter().settle(load);
        return undefined;
      });
      const site = await serve(driver, { ...budget(60), algorithm: "token-bucket" }, [route]);
      await site.get();
      expect((await site.get()).headers["retry-after"]).toBe("120");
    });

    test("holds the estimate while a stream runs, and settles at its end", async () => {
      const limiter = limiterOf(budget(100));
      const release = latch();
      const route = get("/", undefined, ({ meter }) => ({ body: events(meter(), release.opened, 3) }));
      await (await serve(driver, { limiter, load: 60 }, [route])).open().started;
      expect(await used(limiter)).toBe(60);
      release.open();
      await comesTo(limiter, 5);
    });

    test("charges a client that leaves a stream for what was made, then and later", async () => {
      const limiter = limiterOf(budget(100));
      const release = latch();
      const route = get("/", undefined, ({ meter }) => {
        void release.opened.then(() => meter().add(3));
        return { body: events(meter(), release.opened, 0) };
      });
      const call = (await serve(driver, { limiter, load: 60 }, [route])).open();
      await call.started;
      call.hangUp();
      await comesTo(limiter, 2);
      release.open();
      await comesTo(limiter, 5);
    });

    test("charges for work that goes on after the client has left", async () => {
      const limiter = limiterOf(budget(100));
      const [entered, left] = [latch(), latch()];
      const route = get("/", undefined, async ({ meter }) => {
        entered.open();
        await left.opened;
        meter().add(80);
        return undefined;
      });
      const call = (
        await serve(driver, { limiter, load: 5, actualLoad: () => void left.open() }, [route])
      ).open();
      await entered.opened;
      call.hangUp();
      await comesTo(limiter, 80);
    });

    test("belongs to the last budget, or to the one that is named", async () => {
      const [calls, tokens] = ["calls", "tokens"].map((name) => limiterOf({ ...budget(100), name }));
      const site = await serve(driver, { limiter: calls }, [
        get("/last", { limiter: tokens }, settling(30)),
        get("/named", { limiter: tokens }, settling(7, "calls")),
        get("/typo", { limiter: tokens }, settling(7, "token")),
      ]);
      expect(await site.statuses("/last", "/named", "/typo")).toEqual([200, 200, 500]);
      expect([await used(calls), await used(tokens)]).toEqual([1 + 7 + 1, 30 + 1 + 1]);
      expect(String(site.errors)).toContain('("calls", "tokens"); received "token"');
    });

    test("charges no budget for exempt background work", async () => {
      const [calls, tokens] = ["calls", "tokens"].map((name) => limiterOf({ ...budget(100), name }));
      const site = await serve(driver, { limiter: calls }, [
        get("/skipped", { limiter: tokens, skip: () => true, actualLoad: () => 9 }, settling(30)),
        get("/unbudgeted", { limiter: () => false }, settling(30, "tokens")),
      ]);
      expect(await site.statuses("/skipped", "/unbudgeted")).toEqual([200, 200]);
      expect([await used(calls), await used(tokens)]).toEqual([2, 0]);
    });

    test("throws on a bad load, and the estimate stands", async () => {
      const limiter = limiterOf(budget(100));
      const site = await serve(driver, { limiter, load: 10 }, [get("/", undefined, settling(-1))]);
      expect(await site.statuses("/")).toEqual([500]);
      expect(site.errors).toMatchObject([{ code: "LOADGATE_INVALID_ARGUMENT" }]);
      expect(await used(limiter)).toBe(10);
    });
  });
}
