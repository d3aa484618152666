import { createSemaphore, createThrottle } from "@loadgate/core";
import { describe, expect, onTestFinished, test } from "vitest";
import { Checkpoint } from "../checkpoint.ts";
import type { Driver } from "../driver.ts";
import { collectWarnings, get, limiterOf, PATHS, perMinute, serve, used } from "../fixtures.ts";
import { StagedShedder } from "../shedders.ts";
import { post } from "./support.ts";

export function describeGuardsAhead(driver: Driver): void {
  describe("a route's guards are known ahead", () => {
    test("so its priority and `shed: false` get past the app's shedder, without a warning", async () => {
      const [warnings, staged] = [collectWarnings(), new StagedShedder()];
      const limiter = limiterOf(perMinute(10));
      const routers = [
        {
          prefix: "/pay",
          limit: { priority: "critical" as const },
          routes: [get("/now"), get("/later", { priority: "low" })],
        },
      ];
      const routes = [get("/"), get("/vital", { priority: "critical" }), get("/exempt", { shed: false })];
      const site = await serve(driver, { limiter, shed: staged.shedder }, routes, { routers });
      await staged.overload();
      expect(await site.statuses("/", "/vital", "/exempt", "/pay/now", "/pay/later")).toEqual([
        503, 200, 200, 200, 503,
      ]);
      expect([await used(limiter), warnings]).toEqual([3, []]);
    });

    test("so `concurrency: false` neither takes nor needs the app's slot", async () => {
      const checkpoint = new Checkpoint(driver);
      const routes = [get("/"), get("/events", { concurrency: false })];
      const site = await serve(driver, { ...perMinute(10), concurrency: 1 }, routes, {
        between: checkpoint.between,
      });
      const held = [await checkpoint.hold(site, "/events"), await checkpoint.hold(site, "/")];
      const meanwhile = await site.statuses("/", "/events");
      const answers = await Promise.all(held.map(({ release }) => release()));
      expect([meanwhile, answers.map(({ status }) => status)]).toEqual([
        [503, 200],
        [200, 200],
      ]);
    });

    test("so `throttle: false` is not held back", async () => {
      const throttle = createThrottle({ memory: false });
      onTestFinished(() => throttle.close());
      const site = await serve(driver, { ...perMinute(10), throttle }, [
        post("/"),
        post("/exempt", { throttle: false }),
      ]);
      for (const path of ["/", "/exempt"]) expect((await site.send("POST", path)).status).toBe(200);
      expect(throttle.stats().write.passed).toBe(1);
    });

    test.for(PATHS)(
      "so its cap refuses before the middleware in between, at no cost, $path",
      async ({ budget }) => {
        const [limiter, checkpoint] = [limiterOf(budget(10)), new Checkpoint(driver)];
        const site = await serve(driver, { limiter }, [get("/", { concurrency: 1, load: 3 })], {
          between: checkpoint.between,
        });
        const [first, second] = [await checkpoint.hold(site, "/"), await checkpoint.hold(site, "/")];
        const statuses = [(await second.release()).status, (await first.release()).status];
        expect([second.isHeld, statuses, await used(limiter)]).toEqual([false, [503, 200], 3]);
      },
    );

    test("and its slot comes back after a 401 on the way", async () => {
      const checkpoint = new Checkpoint(driver);
      const site = await serve(driver, perMinute(10), [get("/", { concurrency: 1 })], {
        between: checkpoint.between,
      });
      expect((await (await checkpoint.hold(site, "/")).release(401)).status).toBe(401);
      expect(await site.statuses("/")).toEqual([200]);
    });

    test("and its cap adds to the app's", async () => {
      const [outer, inner] = [createSemaphore({ limit: 1 }), createSemaphore({ limit: 1 })];
      const site = await serve(driver, { ...perMinute(1), concurrency: outer }, [
        get("/", { concurrency: inner }),
      ]);
      for (const cap of [outer, inner]) {
        const permit = cap.tryAcquire();
        expect([permit !== undefined, await site.statuses("/")]).toEqual([true, [503]]);
        permit?.release();
      }
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
    });
  });
}
