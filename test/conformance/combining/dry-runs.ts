import { createSemaphore } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import type { Driver } from "../driver.ts";
import { get, LOCAL, limiterOf, PATHS, perMinute, serve, used } from "../fixtures.ts";
import { fail, placesIn, recordingLogger, waitOf } from "./support.ts";

export function describeDryRuns(driver: Driver): void {
  describe.for(placesIn(driver))("a dry run $place", ({ start }) => {
    test.for(PATHS)(
      "leaves a route's load to the enforced budget, and sees it too, $path",
      async ({ budget }) => {
        const trial = limiterOf({ ...budget(1000), name: "trial" });
        const site = await start({ ...budget(100), window: "1h" }, { limiter: trial, dryRun: true }, [
          get("/export", { load: 50 }),
        ]);
        expect(await site.statuses("/api/export", "/api/export", "/api/export")).toEqual([200, 200, 429]);
        expect(await used(trial)).toBe(100);
      },
    );

    test("has no part in the wait", async () => {
      const site = await start(perMinute(1), { ...perMinute(1), window: "1h", name: "trial", dryRun: true }, [
        get("/a"),
      ]);
      await site.get("/api/a");
      expect(waitOf(await site.get("/api/a"))).toEqual([429, 60_000]);
    });

    test("is neither inherited from nor replaced", async () => {
      const site = await start(perMinute(1), { ...perMinute(9), window: "1h", name: "trial", dryRun: true }, [
        get("/added", { maxLoad: 0, inherit: true }),
        get("/instead", { maxLoad: 2, replace: true }),
      ]);
      expect(await site.statuses("/api/added", "/api/instead", "/api/instead")).toEqual([429, 200, 200]);
      expect(waitOf(await site.get("/api/instead"))).toEqual([429, 60_000]);
    });

    test("leaves a route's own budget and deny list enforced", async () => {
      const site = await start(perMinute(9), { ...perMinute(9), name: "trial", dryRun: true }, [
        get("/own", { ...perMinute(1), name: "own" }),
        get("/closed", { deny: [LOCAL] }),
      ]);
      expect(await site.statuses("/api/own", "/api/own", "/api/closed")).toEqual([200, 429, 403]);
    });

    test("does not take the handler's meter from the enforced budget", async () => {
      const metered = get("/a", undefined, async ({ meter }) => void (await meter().settle(5)));
      const site = await start(perMinute(10), { ...perMinute(99), name: "trial", dryRun: true }, [metered]);
      expect(await site.statuses("/api/a", "/api/a", "/api/a")).toEqual([200, 200, 429]);
    });

    test("only warns when its callback throws", async () => {
      const logger = recordingLogger();
      const site = await start(
        { ...perMinute(2), logger },
        { ...perMinute(9), name: "trial", dryRun: true, key: fail },
        [get("/a")],
      );
      expect(await site.statuses("/api/a", "/api/a", "/api/a")).toEqual([200, 200, 429]);
      expect([logger.codes, site.errors]).toEqual([["LOADGATE_CALLBACK_FAILED"], []]);
    });
  });

  describe("a dry run", () => {
    test("in front of the enforced budget changes no answer", { skip: !driver.stacksLimits }, async () => {
      const moreLimits = [perMinute(10)];
      const site = await serve(
        driver,
        { ...perMinute(1), name: "trial", dryRun: true },
        [get("/", { load: 5 })],
        { moreLimits },
      );
      expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
    });

    test("of a route's deny list leaves the app's budget enforced", async () => {
      const site = await serve(driver, perMinute(1), [get("/", { deny: [LOCAL], dryRun: true })]);
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
    });

    test("of a route's cap leaves the app's budget enforced", async () => {
      const concurrency = createSemaphore({ limit: 1 });
      concurrency.tryAcquire();
      const site = await serve(driver, perMinute(1), [get("/", { concurrency, dryRun: true })]);
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
    });

    test("alone on a route turns off the app's budget there, and only there", async () => {
      const site = await serve(driver, perMinute(1), [get("/"), get("/trial", { dryRun: true })]);
      expect(await site.statuses("/trial", "/trial", "/")).toEqual([200, 200, 429]);
    });
  });
}
