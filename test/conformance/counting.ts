import { memoryStore } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { listIn, rateLimitFields, remaining } from "./client.ts";
import type { Driver } from "./driver.ts";
import { Clock, get, LOCAL, limiterOf, PATHS, perMinute, serve } from "./fixtures.ts";

const DAY_MS = 86_400_000;

export function describeCounting(driver: Driver): void {
  describe.for(PATHS)("counting $path", ({ budget }) => {
    const loadFromHeader = (request: unknown) => Number(driver.header(request, "x-load"));

    test("of six requests at once, five fit a limit of five", async () => {
      let handled = 0;
      const site = await serve(driver, budget(5), [get("/", undefined, () => void handled++)]);
      const answers = await Promise.all(Array.from({ length: 6 }, () => site.get()));
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 200, 429]);
      expect(handled).toBe(5);
    });

    test("requests refused by one limit cost nothing in another", async () => {
      const clock = new Clock();
      const limits = [
        { name: "second", maxLoad: 10, window: "1s" },
        { name: "minute", maxLoad: 100, window: "1m" },
      ];

      const site = await serve(driver, { limits, now: clock.now, store: budget(0).store });
      const answers = await Promise.all(Array.from({ length: 50 }, () => site.get()));
      expect(answers.filter(({ status }) => status === 200)).toHaveLength(10);
      for (let second = 1; second <= 9; second++) {
        clock.elapsedMs = second * 1000;
        expect(await site.statuses(...Array(10).fill("/"))).toEqual(Array(10).fill(200));
      }
      clock.elapsedMs = 10_000;
      expect(JSON.parse((await site.get()).body)["violated-policies"]).toEqual(["minute"]);
    });

    test("a load that can never fit costs nothing and names no time", async () => {
      const site = await serve(driver, { ...budget(10), load: loadFromHeader });
      const refusal = await site.get("/", { "x-load": "50" });
      expect(refusal.status).toBe(429);
      expect(refusal.headers).not.toHaveProperty("retry-after");
      expect(refusal.headers).not.toHaveProperty("x-retry-in");
      expect(JSON.parse(refusal.body)).toMatchObject({ reason: "never-fits", retryInMs: null });
      expect(remaining(await site.get("/", { "x-load": "1" }))).toBe(9);
    });

    test("load 0 passes a spent budget", async () => {
      const site = await serve(driver, { ...budget(1), load: loadFromHeader });
      const loads = ["1", "0", "0.001"].map((load) => ({ "x-load": load }));
      expect(await site.statuses(...loads)).toEqual([200, 200, 429]);
    });

    test("HEAD counts once, like GET", async () => {
      const site = await serve(driver, budget(10));
      expect(remaining(await site.send("GET", "/"))).toBe(9);
      expect(remaining(await site.send("HEAD", "/"))).toBe(8);
    });

    test("unknown URLs count", async () => {
      const site = await serve(driver, budget(2));
      expect(await site.statuses("/a", "/b", "/c")).toEqual([404, 404, 429]);
    });

    test("behind CORS middleware a preflight is free, and a refusal stays readable", async () => {
      const site = await serve(driver, budget(1), [{ method: "POST", path: "/" }], { cors: true });
      const origin = { origin: "https://app.example" };
      const preflight = await site.send("OPTIONS", "/", {
        ...origin,
        "access-control-request-method": "POST",
      });
      const first = await site.send("POST", "/", origin);
      const second = await site.send("POST", "/", origin);
      expect([preflight.status, first.status, second.status]).toEqual([204, 200, 429]);
      expect(["*", origin.origin]).toContain(second.headers["access-control-allow-origin"]);
    });

    test("half a second to wait is Retry-After: 1, and X-Retry-In is exact", async () => {
      const clock = new Clock();
      const site = await serve(driver, { ...budget(1), now: clock.now });
      await site.get();
      clock.elapsedMs = 59_500;
      expect((await site.get()).headers).toMatchObject({ "retry-after": "1", "x-retry-in": "500" });
      clock.elapsedMs = 59_999;
      expect(await site.statuses("/")).toEqual([429]);
      clock.elapsedMs = 60_000;
      expect(await site.statuses("/")).toEqual([200]);
    });

    test("a window of 30 days holds for 30 days", async () => {
      const clock = new Clock();
      const site = await serve(driver, { ...budget(1), window: "30d", now: clock.now });
      const statuses = [];
      for (clock.elapsedMs of [0, 30, 28 * DAY_MS, 30 * DAY_MS]) statuses.push((await site.get()).status);
      expect(statuses).toEqual([200, 429, 429, 200]);
    });

    test("the handler sees the decision", async () => {
      const route = get("/", undefined, ({ decision }) => ({
        body: JSON.stringify({ ...decision, tenant: decision?.tenant }),
      }));
      const site = await serve(driver, { ...budget(10), load: 4 }, [route]);
      expect(JSON.parse((await site.get()).body)).toEqual({
        accepted: true,
        reason: "accepted",
        retryInMs: 0,
        remaining: 6,
        resetInMs: 60_000,
        limit: "default",
        maxLoad: 10,
        used: 4,
        tenant: LOCAL,
      });
    });

    test("the handler can settle the decision that it sees", async () => {
      const limiter = limiterOf(budget(10));
      const route = get("/", undefined, async ({ decision }) => {
        if (decision) await limiter.settle(decision, 7);
        return undefined;
      });
      const site = await serve(driver, { limiter }, [route]);
      await site.get();
      expect(remaining(await site.get())).toBe(2);
    });

    test("a function picks the limiter, or none", async () => {
      const plans = new Map([
        ["free", limiterOf(budget(1))],
        ["paid", limiterOf(budget(2))],
      ]);
      const limiter = (request: unknown) => plans.get(driver.header(request, "x-plan") ?? "") ?? false;
      const site = await serve(driver, { limiter });
      const [free, paid] = [{ "x-plan": "free" }, { "x-plan": "paid" }];
      expect(await site.statuses(free, free, paid, paid, paid, "/")).toEqual([200, 429, 200, 200, 429, 200]);
    });
  });

  describe("budgets", () => {
    test("with no budget named, an address gets 100 a minute", async () => {
      const answer = await (await serve(driver, { load: 5 })).get();
      expect(listIn(answer, "ratelimit-policy")).toEqual({ default: { q: 100, w: 60 } });
      expect(remaining(answer)).toBe(95);
    });

    test("limiter: false has no budget and writes no fields", async () => {
      const answer = await (await serve(driver, { limiter: false, load: 1000 })).get();
      expect([answer.status, rateLimitFields(answer)]).toEqual([200, []]);
    });

    test("maxLoad may depend on the tenant", async () => {
      const site = await serve(driver, {
        ...perMinute(0),
        maxLoad: (tenant) => tenant.length,
        key: (request) => driver.header(request, "x-user"),
      });
      for (const name of ["ada", "grace", "ada"]) {
        const answer = await site.get("/", { "x-user": name });
        expect(listIn(answer, "ratelimit-policy").default.q).toBe(name.length);
      }
    });

    test("two apps share a limiter, which outlives either", async () => {
      const limiter = limiterOf(perMinute(3));
      const closing = await driver.start({ limit: { limiter }, routes: [get("/")] });
      const [first, second] = [await serve(driver, { limiter }), await serve(driver, { limiter })];
      await closing.close();
      expect([remaining(await first.get()), remaining(await second.get())]).toEqual([2, 1]);
    });

    test("limiters on one store are independent, and a name is taken once", async () => {
      const store = memoryStore();
      const first = await serve(driver, { ...perMinute(1), store, name: "first" });
      const second = await serve(driver, { ...perMinute(1), store, name: "second" });
      expect([await first.statuses("/", "/"), await second.statuses("/")]).toEqual([[200, 429], [200]]);
      await expect(serve(driver, { ...perMinute(1), store, name: "first" })).rejects.toMatchObject({
        code: "LOADGATE_DUPLICATE_NAME",
      });
    });

    test("a flood of new keys does not free a tenant at its limit", async () => {
      const key = (request: unknown) => driver.header(request, "x-user");
      const site = await serve(driver, { ...perMinute(3), maxTenants: 10, key });
      const greedy = { "x-user": "greedy" };
      await site.statuses(greedy, greedy, greedy);
      await site.statuses(...Array.from({ length: 50 }, (_, index) => ({ "x-user": `new-${index}` })));
      expect(await site.statuses(greedy)).toEqual([429]);
    });

    test.for([
      [{ windowMs: 1000 }, "LOADGATE_UNKNOWN_OPTION", /"window"/],
      [{ keyGenerator: () => "a" }, "LOADGATE_UNKNOWN_OPTION", /"key"/],
      [{ load: -1 }, "LOADGATE_INVALID_OPTION", /"load".*-1/],
      [{ key: "user" }, "LOADGATE_INVALID_OPTION", /"key".*"user"/],
      [{ trustProxy: true }, "LOADGATE_INVALID_OPTION", /"trustProxy"/],
      [{ deny: ["10.0.0.0/33"] }, "LOADGATE_INVALID_OPTION", /"deny"/],
      [{ status: 200 }, "LOADGATE_INVALID_OPTION", /"status"/],
      [{ headers: ["draft-7", "draft-11"] }, "LOADGATE_CONFLICTING_OPTIONS", /"headers"/],
      [{ limiter: false, maxLoad: 1 }, "LOADGATE_CONFLICTING_OPTIONS", /"maxLoad"/],
    ] as [object, string, RegExp][])("%o stops the app from starting", async ([options, code, message]) => {
      const error = { code, message: expect.stringMatching(message) };
      await expect(serve(driver, options)).rejects.toMatchObject(error);
      await expect(serve(driver, {}, [get("/", options)])).rejects.toMatchObject(error);
    });
  });
}
