import { describe, expect, test } from "vitest";
import { BAD_TOKEN, Checkpoint } from "../checkpoint.ts";
import type { Call } from "../client.ts";
import type { Driver, Options } from "../driver.ts";
import { Clock, get, LOCAL, latch, limiterOf, needConnection, PATHS, serve, used } from "../fixtures.ts";
import { fail, hangUp } from "./support.ts";

export function describeEarlyEndings(driver: Driver): void {
  const { between } = new Checkpoint(driver);

  describe.for(PATHS)("a 401 on the way, $path", ({ budget }) => {
    test.for<[string, Options]>([
      ["a higher load", { load: 5 }],
      ["a lower load", { load: 1 }],
      ["no load", { load: 0 }],
    ])("pays the app's load on a route with %s", async ([, options]) => {
      const limiter = limiterOf(budget(10));
      const site = await serve(driver, { limiter, load: 2 }, [get("/", options)], { between });
      expect(await site.statuses(BAD_TOKEN, BAD_TOKEN)).toEqual([401, 401]);
      expect([await used(limiter), await used(limiter, "global")]).toEqual([4, 0]);
    });

    // Elsewhere a route's options stand before its hooks and guards, and must count the logins that those refuse.
    test.for<[string, Options, number[]]>([
      ["another key", { key: "global" }, [0, 4]],
      ["replace", { maxLoad: 50, replace: true }, [0, 0]],
    ])("undoes %s only where that is middleware", async ([, options, kept]) => {
      const limiter = limiterOf(budget(10));
      const site = await serve(driver, { limiter, load: 2 }, [get("/", options)], { between });
      expect(await site.statuses(BAD_TOKEN, BAD_TOKEN)).toEqual([401, 401]);
      expect([await used(limiter), await used(limiter, "global")]).toEqual(
        driver.hasMiddleware ? [4, 0] : kept,
      );
    });

    test("pays the app's load, and not a router's", async () => {
      const limiter = limiterOf(budget(10));
      const routers = [
        { prefix: "/api", limit: { load: 3 }, routes: [get("/list"), get("/export", { load: 5 })] },
      ];
      const site = await serve(driver, { limiter }, [], { between, routers });
      for (const path of ["/api/list", "/api/export"])
        expect((await site.get(path, BAD_TOKEN)).status).toBe(401);
      expect(await used(limiter)).toBe(2);
    });

    test("differs from one by the handler, which pays the route's", async () => {
      const limiter = limiterOf(budget(10));
      const site = await serve(driver, { limiter }, [get("/", { load: 5 }, () => ({ status: 401 }))], {
        between,
      });
      expect([await site.statuses("/"), await used(limiter)]).toEqual([[401], 5]);
    });

    test("gives a route's own budget back only where that is middleware", async () => {
      const [limiter, own] = [limiterOf(budget(10)), limiterOf({ ...budget(10), name: "own" })];
      const site = await serve(driver, { limiter }, [get("/", { limiter: own })], { between });
      expect(await site.statuses(BAD_TOKEN)).toEqual([401]);
      expect([await used(limiter), await used(own)]).toEqual([1, driver.hasMiddleware ? 0 : 1]);
    });

    test("pays what routes says", async () => {
      const [limiter, own] = [limiterOf(budget(10)), limiterOf({ ...budget(10), name: "own" })];
      const routes = { "/export": { load: 5 }, "/login": { limiter: own }, "/free": false } as const;
      const paths = Object.keys(routes);
      const site = await serve(
        driver,
        { limiter, routes },
        paths.map((path) => get(path)),
        { between },
      );
      for (const path of paths) expect((await site.get(path, BAD_TOKEN)).status).toBe(401);
      expect([await used(limiter), await used(own)]).toEqual([6, 1]);
    });

    test("cannot be had for ever on a free route", async () => {
      const clock = new Clock();
      const site = await serve(driver, { ...budget(2), now: clock.now }, [get("/", { load: 0 })], {
        between,
      });
      expect(await site.statuses(BAD_TOKEN, BAD_TOKEN)).toEqual([401, 401]);
      // The first that cannot be paid for is known only once it has been answered.
      await site.get("/", BAD_TOKEN);
      expect(await site.statuses(BAD_TOKEN, "/")).toEqual([429, 429]);
      clock.elapsedMs = 60_000;
      expect(await site.statuses("/", BAD_TOKEN)).toEqual([200, 401]);
    });
  });

  describe.for(PATHS)("a callback that throws, $path", ({ budget }) => {
    test.for(["key", "load", "skip"])(
      "as a second budget's %s leaves the first its charge",
      async (option) => {
        const site = await serve(driver, budget(3), [
          get("/", { ...budget(10), name: "user", [option]: fail }),
        ]);
        expect(await site.statuses("/", "/", "/", "/")).toEqual([500, 500, 500, 429]);
      },
    );

    test("as a route's load or key still costs the app's load", async () => {
      const site = await serve(driver, budget(2), [
        get("/load", { load: fail }),
        get("/key", { key: async () => fail() }),
        get("/"),
      ]);
      expect(await site.statuses("/load", "/key", "/")).toEqual([500, 500, 429]);
    });

    test("in a second app-wide limit leaves the first its charge", {
      skip: !driver.stacksLimits,
    }, async () => {
      const moreLimits = [{ ...budget(10), name: "user", key: async () => fail() }];
      const site = await serve(driver, budget(3), undefined, { moreLimits });
      expect(await site.statuses("/", "/", "/", "/")).toEqual([500, 500, 500, 429]);
    });
  });

  describe.for(PATHS)("a client that leaves during a callback, $path", ({ budget }) => {
    /** Hangs up during `slow`, and gives how often the handler ran. */
    async function runsAfterLeaving(
      optionsOf: (slow: <Value>(value: Value) => (request: unknown) => Promise<Value>) => Options[],
    ) {
      const left = latch();
      let runs = 0;
      const [app, route] = optionsOf((value) => async (request) => {
        await hangUp(call, request);
        left.open();
        return value;
      });
      const site = await serve(driver, { ...app, skipPaths: ["/after"] }, [
        get("/", route, () => void runs++),
        get("/after"),
      ]);
      const call: Call = site.open();
      await left.opened;
      expect([await site.statuses("/after"), site.errors]).toEqual([[200], []]);
      return runs;
    }

    test("does not get past deny", async () => {
      needConnection(driver);
      expect(await runsAfterLeaving((slow) => [{ ...budget(5), deny: [LOCAL], key: slow("ada") }])).toBe(0);
    });

    test.for([
      ["key", LOCAL],
      ["load", 2],
      ["skip", false],
    ] as const)("is neither handled nor charged after the app's %s", async ([option, value]) => {
      needConnection(driver);
      const limiter = limiterOf(budget(5));
      const runs = await runsAfterLeaving((slow) => [{ limiter, [option]: slow(value) }]);
      expect([runs, await used(limiter), await used(limiter, "~no-address")]).toEqual([0, 0, 0]);
    });

    test("is neither handled nor charged after a second budget's key", async () => {
      needConnection(driver);
      const [limiter, own] = [limiterOf(budget(5)), limiterOf({ ...budget(5), name: "own" })];
      const runs = await runsAfterLeaving((slow) => [{ limiter }, { limiter: own, key: slow("ada") }]);
      expect([runs, await used(limiter), await used(own, "ada")]).toEqual([0, 0, 0]);
    });
  });
}
