import type { Limiter, LimiterEvents } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import type { Driver } from "./driver.ts";
import { Clock, get, LOCAL, limiterOf, PATHS, serve, used } from "./fixtures.ts";

function next(limiter: Limiter<boolean>, event: keyof LimiterEvents): Promise<unknown> {
  return new Promise((resolve) => limiter.on(event, resolve));
}

export function describeWaiting(driver: Driver): void {
  describe.for(PATHS)("wait $path", ({ budget }) => {
    test("holds a request until its load fits", async () => {
      const clock = new Clock();
      const limiter = limiterOf({ ...budget(1), now: clock.now });
      const site = await serve(driver, { limiter, wait: "1m" });
      await site.get();
      clock.elapsedMs = 59_990;
      limiter.on("waitStarted", () => {
        clock.elapsedMs = 60_000;
      });
      expect(await site.statuses("/")).toEqual([200]);
      expect([clock.elapsedMs, await used(limiter)]).toEqual([60_000, 1]);
    });

    test("refuses without waiting when the load would fit too late", async () => {
      const limiter = limiterOf(budget(1));
      let waits = 0;
      limiter.on("waitStarted", () => waits++);
      const site = await serve(driver, { limiter, wait: "59s" });
      await site.get();
      const answer = await site.get();
      expect([answer.status, answer.headers["retry-after"], waits]).toEqual([429, "60", 0]);
    });

    test("lets requests pass in the order that they came", async () => {
      const limiter = limiterOf(budget(3));
      await limiter.submit(LOCAL, 2);
      const served: unknown[] = [];
      const load = (request: unknown) => Number(driver.header(request, "x-load"));
      const route = get("/", undefined, ({ header }) => void served.push(header("x-load")));
      const site = await serve(driver, { limiter, load, wait: "1h" }, [route]);
      const answers = [];
      for (const weight of ["2", "1"]) {
        const started = next(limiter, "waitStarted");
        answers.push(site.get("/", { "x-load": weight }));
        await started;
      }
      await limiter.reset(LOCAL);
      await Promise.all(answers);
      expect(served).toEqual(["2", "1"]);
    });

    test("a client that leaves is out of the line, charged nowhere and never handled", async () => {
      const [outer, inner] = [limiterOf(budget(5)), limiterOf({ ...budget(1), name: "inner" })];
      await inner.submit(LOCAL);
      let runs = 0;
      const route = get("/", { limiter: inner, wait: "1h" }, () => void runs++);
      const site = await serve(driver, { limiter: outer }, [route]);
      const [started, cancelled] = [next(inner, "waitStarted"), next(inner, "waitCancelled")];
      const call = site.open();
      await started;
      call.hangUp();
      await cancelled;
      await inner.reset(LOCAL);
      expect(await site.statuses("/")).toEqual([200]);
      expect([runs, await used(outer), await used(inner), site.errors]).toEqual([1, 1, 1, []]);
    });

    test("a full line refuses the next request", async () => {
      const bounded = { ...budget(1), maxWaitersPerTenant: 1 };
      const limiter = limiterOf(bounded);
      await limiter.submit(LOCAL);
      const site = await serve(driver, { limiter, wait: "1h" });
      const started = next(limiter, "waitStarted");
      const waiting = site.get();
      await started;
      expect(JSON.parse((await site.get()).body)).toMatchObject({ status: 429, reason: "too-many-waiters" });
      await limiter.reset(LOCAL);
      expect((await waiting).status).toBe(200);
    });

    test("closing the limiter answers those who wait", async () => {
      const limiter = limiterOf(budget(1));
      await limiter.submit(LOCAL);
      const site = await serve(driver, { limiter, wait: "1h" });
      const started = next(limiter, "waitStarted");
      const waiting = site.get();
      await started;
      await limiter.close();
      expect((await waiting).status).toBe(503);
    });
  });
}
