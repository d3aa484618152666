import { createLimiter, memoryStore } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { Checkpoint } from "../checkpoint.ts";
import type { Driver, Options, Router } from "../driver.ts";
import { Clock, eventually, get, LOCAL, limiterOf, PATHS, perMinute, serve, used } from "../fixtures.ts";
import { costsOf, eventsOf, post, waitOf } from "./support.ts";

export function describeOneDecision(driver: Driver): void {
  describe.for(PATHS)("a route's load is known ahead, $path", ({ budget }) => {
    test("so the request passes after one wait", async () => {
      const clock = new Clock();
      const limiter = limiterOf({ ...budget(100), now: clock.now });
      const site = await serve(driver, { limiter }, [get("/", { load: 5 })]);
      await limiter.submit(LOCAL, 1);
      clock.elapsedMs = 50_000;
      await limiter.submit(LOCAL, 99);
      expect(waitOf(await site.get())).toEqual([429, 58_000]);
      clock.elapsedMs = 107_999;
      expect(waitOf(await site.get())).toEqual([429, 1]);
      clock.elapsedMs = 108_000;
      expect(await site.statuses("/")).toEqual([200]);
    });

    test("so the first two of ten requests at once are served", async () => {
      const checkpoint = new Checkpoint(driver);
      const options = { ...budget(10), penalties: { overstep: 0.2, overhead: 0.5 } };
      const site = await serve(driver, options, [get("/", { load: 5 })], { between: checkpoint.between });
      expect(await checkpoint.atOnce(site, "/", 10)).toEqual([200, 200, ...Array(8).fill(429)]);
    });

    test("so an early retry is fined for that load", async () => {
      const limiter = createLimiter({ ...budget(100), penalties: { overhead: 0.5 } });
      const site = await serve(driver, { limiter }, [get("/", { load: 10 })]);
      await limiter.submit(LOCAL, 100);
      expect(await site.statuses("/", "/")).toEqual([429, 429]);
      expect(await used(limiter)).toBe(105);
    });

    test("so a cheaper route is open to a tenant that cannot pay the app's load", async () => {
      const routes = [
        get("/"),
        get("/cheap", { load: 1 }),
        get("/free", { load: 0 }),
        get("/mine", { key: "global" }),
      ];
      const site = await serve(driver, { ...budget(5), load: 4 }, routes);
      expect(await site.statuses("/", "/", "/cheap", "/cheap", "/free", "/mine")).toEqual([
        200, 429, 200, 429, 200, 200,
      ]);
    });

    test("so a load that never fits is told no wait and draws no fine", async () => {
      const limiter = createLimiter({ ...budget(10), penalties: { overstep: 0.2 } });
      const site = await serve(driver, { limiter }, [get("/", { load: 11 })]);
      await limiter.submit(LOCAL, 10);
      const { status, headers } = await site.get();
      expect([status, headers["retry-after"], await used(limiter)]).toEqual([429, undefined, 10]);
    });

    test("so it is charged before the middleware in between", async () => {
      const [limiter, checkpoint] = [limiterOf(budget(10)), new Checkpoint(driver)];
      const site = await serve(driver, { limiter }, [get("/", { load: 5 })], { between: checkpoint.between });
      const held = await checkpoint.hold(site, "/");
      const meanwhile = await used(limiter);
      expect([meanwhile, (await held.release()).status, await used(limiter)]).toEqual([5, 200, 5]);
    });

    test("so a route with only a cap serves those who wait in their order", async () => {
      const clock = new Clock();
      const limiter = limiterOf({ ...budget(1), now: clock.now });
      const waits = eventsOf(limiter, "waitStarted");
      const site = await serve(driver, { limiter, wait: "90s" }, [get("/", { concurrency: 5 })]);
      await limiter.submit(LOCAL);
      const answers = [];
      for (clock.elapsedMs of [0, 50_000]) {
        answers.push(site.get());
        await eventually(() => expect(waits).toHaveLength(answers.length));
      }
      // By now the first has too little time left to wait behind the second.
      clock.elapsedMs = 60_000;
      for (const answer of answers) {
        await limiter.reset(LOCAL);
        expect((await answer).status).toBe(200);
      }
    });

    test("so the app's actualLoad and refundWhen hold when the route names the same limiter", async () => {
      const limiter = limiterOf(budget(100));
      const routes = [
        get("/", { limiter, load: 5 }),
        get("/failing", { limiter, load: 5 }, () => ({ status: 400 })),
        get("/own", { limiter, load: 5, actualLoad: () => 7, refundWhen: () => false }, () => ({
          status: 400,
        })),
      ];
      const site = await serve(
        driver,
        { limiter, actualLoad: () => 20, refundWhen: ({ status }) => status === 400 },
        routes,
      );
      const usage = [];
      for (const { path } of routes) {
        await site.get(path);
        usage.push(await used(limiter));
      }
      expect(usage).toEqual([20, 20, 27]);
    });

    test("so the same limiter is charged twice only for two tenants", async () => {
      const limiter = limiterOf(budget(10));
      const routes = [get("/same", { limiter, load: 1 }), get("/other", { limiter, key: "global", load: 2 })];
      const site = await serve(driver, { limiter, load: 3 }, routes);
      await site.statuses("/same", "/other");
      expect([await used(limiter), await used(limiter, "global")]).toEqual([4, 2]);
    });
  });

  describe("a route is found ahead", () => {
    const routers: Router[] = [
      {
        prefix: "/orgs/:org",
        limit: { load: 2 },
        routes: [get("/list"), get("/export", { load: 5 })],
        routers: [
          { prefix: "/teams", routes: [get("/:id"), post("/:id", { load: 7 })] },
          { prefix: "/admin", limit: { load: 3 }, routes: [get("/list"), get("/free", { load: 0 })] },
        ],
      },
    ];

    test("and takes one store call and one event, whatever its options", async () => {
      const limiter = limiterOf({ ...perMinute(100), store: memoryStore() });
      const options: Record<string, Options> = {
        load: { load: 5 },
        key: { key: "global" },
        limiter: { limiter, load: 5 },
        concurrency: { concurrency: 5 },
        deny: { deny: ["203.0.113.7"] },
        headers: { headers: "legacy" },
        message: { message: () => "Later." },
        refundWhen: { refundWhen: () => false },
      };
      const routes = Object.entries(options).map(([name, limit]) => get(`/${name}`, limit));
      const site = await serve(driver, { limiter }, routes, { between: new Checkpoint(driver).between });
      const [calls, accepted] = [eventsOf(limiter, "storeCall"), eventsOf(limiter, "accepted")];
      for (const { path } of routes) {
        const { status } = await site.get(path);
        expect([status, calls.splice(0).length, accepted.splice(0).length], path).toEqual([200, 1, 1]);
      }
    });

    test("in nested routers, where the innermost load is the only one charged", async () => {
      const limiter = limiterOf(perMinute(100));
      const accepted = eventsOf(limiter, "accepted");
      const site = await serve(driver, { limiter }, [get("/")], { routers });
      const costs = {
        "/": 1,
        "/orgs/a/list": 2,
        "/orgs/b/export?format=csv": 5,
        "HEAD /orgs/b/export": 5,
        "/orgs/a/teams/7": 2,
        "POST /orgs/a/teams/7": 7,
        "/orgs/a/admin/list": 3,
        "/orgs/a/admin/free": 0,
        "/unknown": 1,
      };
      expect(await costsOf(site, 100, Object.keys(costs))).toEqual(costs);
      expect(accepted.map(({ load }) => load).filter(Boolean)).toEqual([1, 2, 5, 5, 2, 7, 3, 1]);
    });

    test("and a later route that also matches has no say", async () => {
      const routes = [get("/users/me"), get("/users/new", { load: 2 }), get("/users/:id", { load: 5 })];
      const site = await serve(driver, perMinute(100), routes);
      const costs = { "/users/me": 1, "/users/new": 2, "/users/7": 5, "POST /users/7": 1 };
      expect(await costsOf(site, 100, Object.keys(costs))).toEqual(costs);
    });

    test("behind two app-wide limits, and refines the second", { skip: !driver.stacksLimits }, async () => {
      const [first, second] = [limiterOf(perMinute(10)), limiterOf({ ...perMinute(10), name: "second" })];
      const accepted = eventsOf(second, "accepted");
      const site = await serve(driver, { limiter: first }, [get("/", { load: 5 })], {
        moreLimits: [{ limiter: second }],
      });
      expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
      expect([await used(first), accepted.map(({ load }) => load)]).toEqual([2, [5, 5]]);
    });

    test('so an app-wide key of "route" is the whole pattern', async () => {
      const named = (path: string) => get(path, undefined, ({ decision }) => ({ body: decision?.tenant }));
      const site = await serve(driver, { ...perMinute(1), key: "route" }, [named("/top/:id")], {
        routers: [
          { prefix: "/users", routes: [named("/:id")] },
          { prefix: "/orders", routes: [named("/:id")] },
          { prefix: "/orgs/:org", routes: [], routers: [{ prefix: "/teams", routes: [named("/:id")] }] },
        ],
      });
      const tenants = [];
      for (const path of ["/top/1", "/users/1", "/orders/1", "/orgs/a/teams/1"])
        tenants.push((await site.get(path)).body);
      expect(tenants).toEqual(["/top/:id", "/users/:id", "/orders/:id", "/orgs/:org/teams/:id"]);
      expect(await site.statuses("/users/2", "/orgs/b/teams/2")).toEqual([429, 429]);
    });

    test('so invented paths share one tenant under a key of "route"', async () => {
      const site = await serve(driver, { ...perMinute(2), key: "route" }, [get("/", { load: 2 })]);
      expect(await site.statuses("/a", "/b", "/c", "/")).toEqual([404, 404, 429, 200]);
    });
  });
}
