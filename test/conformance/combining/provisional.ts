import { createLimiter, memoryStore } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { BAD_TOKEN, Checkpoint } from "../checkpoint.ts";
import type { Driver, Route } from "../driver.ts";
import { Clock, eventually, get, LOCAL, limiterOf, PATHS, perMinute, serve, used } from "../fixtures.ts";
import { eventsOf, leftIn, waitOf } from "./support.ts";

/** The routes whose load cannot be known ahead. */
const HIDDEN: { how: string; route(path: string, load: number, handler?: Route["handler"]): Route }[] = [
  { how: "a callback", route: (path, load, handler) => get(path, { load: () => load }, handler) },
  {
    how: "wrapped middleware",
    route: (path, load, handler) => ({ ...get(path, { load }, handler), isWrapped: true }),
  },
];

export function describeProvisional(driver: Driver): void {
  test("a route's callbacks run once, at their place in the chain", async () => {
    const order: string[] = [];
    const noting =
      <Value>(value: Value) =>
      (): Value => {
        order.push("callback");
        return value;
      };
    const routes = [
      get("/key", { key: noting("ada") }),
      get("/load", { load: noting(2) }),
      get("/skip", { skip: noting(false) }),
      get("/limiter", { limiter: noting(limiterOf({ ...perMinute(5), name: "picked" })) }),
      get("/priority", { priority: noting("high" as const), concurrency: 5 }),
      get("/maxLoad", { ...perMinute(5), name: "own", maxLoad: noting(5) }),
    ];
    const between = async () => void order.push("between");
    const site = await serve(driver, perMinute(100), routes, { between });
    for (const { path } of routes) {
      expect(await site.statuses(path)).toEqual([200]);
      expect(order.splice(0), path).toEqual(
        driver.hasMiddleware ? ["between", "callback"] : ["callback", "between"],
      );
    }
  });

  test("a callback in routes runs with the app's, and nothing is provisional", async () => {
    const [limiter, checkpoint] = [
      limiterOf({ ...perMinute(10), store: memoryStore() }),
      new Checkpoint(driver),
    ];
    const calls = eventsOf(limiter, "storeCall");
    const site = await serve(driver, { limiter, routes: { "/": { load: async () => 5 } } }, undefined, {
      between: checkpoint.between,
    });
    const held = await checkpoint.hold(site, "/");
    expect([(await held.release(401)).status, calls.length, await used(limiter)]).toEqual([401, 1, 5]);
  });

  if (!driver.hasMiddleware) {
    test("a route's callback takes one store call", async () => {
      const limiter = limiterOf({ ...perMinute(10), store: memoryStore() });
      const calls = eventsOf(limiter, "storeCall");
      const site = await serve(driver, { limiter }, [get("/", { load: async () => 5 })]);
      expect([leftIn(await site.get()), calls.length]).toEqual([[5], 1]);
    });
    return;
  }

  describe.for(HIDDEN)("the provisional charge before $how", ({ route }) => {
    test("takes one more store call, or none for the same cost, and one event", async () => {
      const limiter = limiterOf({ ...perMinute(20), store: memoryStore() });
      const [calls, accepted] = [eventsOf(limiter, "storeCall"), eventsOf(limiter, "accepted")];
      const site = await serve(driver, { limiter, load: 2 }, [
        route("/more", 5),
        route("/same", 2),
        route("/less", 1),
      ]);
      const seen = [];
      for (const path of ["/more", "/same", "/less"]) {
        const [left] = leftIn(await site.get(path));
        seen.push({ left, calls: calls.splice(0).length, accepted: accepted.splice(0).length });
      }
      expect(seen).toEqual([
        { left: 15, calls: 2, accepted: 1 },
        { left: 13, calls: 1, accepted: 1 },
        { left: 12, calls: 2, accepted: 1 },
      ]);
    });

    describe.for(PATHS)("$path", ({ budget }) => {
      test("is the app's load, and stands after a 401", async () => {
        const [limiter, checkpoint] = [limiterOf(budget(10)), new Checkpoint(driver)];
        const site = await serve(driver, { limiter, load: 2 }, [route("/", 5)], {
          between: checkpoint.between,
        });
        const held = await checkpoint.hold(site, "/");
        const meanwhile = await used(limiter);
        expect([meanwhile, (await held.release()).status, await used(limiter)]).toEqual([2, 200, 5]);
        expect([await site.statuses(BAD_TOKEN), await used(limiter)]).toEqual([[401], 7]);
      });

      test("is given back without a fine when the rest does not fit, and the wait is exact", async () => {
        const clock = new Clock();
        const limiter = createLimiter({
          ...budget(10),
          now: clock.now,
          penalties: { overstep: 0.2, overhead: 0.5 },
        });
        const site = await serve(driver, { limiter }, [route("/", 5)]);
        await limiter.submit(LOCAL, 2);
        clock.elapsedMs = 30_000;
        await limiter.submit(LOCAL, 5);
        expect([waitOf(await site.get()), waitOf(await site.get())]).toEqual([
          [429, 30_000],
          [429, 30_000],
        ]);
        expect(await used(limiter)).toBe(7);
        clock.elapsedMs = 60_000;
        expect([await site.statuses("/"), await used(limiter)]).toEqual([[200], 10]);
      });

      test("refuses a tenant that cannot pay it, even on a free route", async () => {
        const site = await serve(driver, budget(1), [get("/"), route("/free", 0)]);
        expect(await site.statuses("/free", "/")).toEqual([200, 200]);
        expect(waitOf(await site.get("/free"))).toEqual([429, 60_000]);
      });

      test("lets two of ten requests at once be served", async () => {
        const limiter = createLimiter({ ...budget(10), penalties: { overstep: 0.2, overhead: 0.5 } });
        const checkpoint = new Checkpoint(driver);
        const site = await serve(driver, { limiter }, [route("/", 5)], { between: checkpoint.between });
        expect((await checkpoint.atOnce(site, "/", 10)).sort()).toEqual([200, 200, ...Array(8).fill(429)]);
        expect(await used(limiter)).toBe(10);
      });

      test("keeps the request's turn in line", async () => {
        const [limiter, checkpoint] = [limiterOf(budget(4)), new Checkpoint(driver)];
        const [waits, served] = [eventsOf(limiter, "waitStarted"), [] as string[]];
        const routes = [
          route("/first", 3, () => void served.push("first")),
          get("/second", undefined, () => void served.push("second")),
        ];
        const site = await serve(driver, { limiter, wait: "1h" }, routes, { between: checkpoint.between });
        const held = await checkpoint.hold(site, "/first");
        const [two] = [await limiter.submit(LOCAL, 2), await limiter.submit(LOCAL, 1)];
        const second = site.get("/second");
        await eventually(() => expect(waits).toHaveLength(1));
        const first = held.release();
        await eventually(() => expect(waits).toHaveLength(2));
        // That makes room for either, but not for both.
        await limiter.settle(two, 0);
        await Promise.race([first, second]);
        await limiter.reset(LOCAL);
        await Promise.all([first, second]);
        expect(served).toEqual(["first", "second"]);
      });
    });
  });
}
