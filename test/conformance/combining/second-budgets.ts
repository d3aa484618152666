import { createLimiter, memoryStore } from "@loadgate/core";
import { describe, expect, test, vi } from "vitest";
import { Checkpoint } from "../checkpoint.ts";
import { listIn } from "../client.ts";
import type { Driver } from "../driver.ts";
import { Clock, eventually, get, limiterOf, PATHS, perMinute, serve, used } from "../fixtures.ts";
import { fail, leftIn, placesIn, recordingLogger, user, waitOf } from "./support.ts";

export function describeSecondBudgets(driver: Driver): void {
  describe.for(PATHS)("a second budget, $path", ({ budget }) => {
    test("gives the longest wait, after which the request passes", async () => {
      const clock = new Clock();
      const short = { ...budget(3), window: "10s", now: clock.now };
      const long = { ...budget(3), window: "15m", now: clock.now, name: "login" };
      const site = await serve(driver, short, [get("/", long)]);
      await site.statuses("/", "/", "/");
      const answer = await site.get();
      expect([...waitOf(answer), answer.headers["retry-after"]]).toEqual([429, 900_000, "900"]);
      clock.elapsedMs = 900_000;
      expect(await site.statuses("/")).toEqual([200]);
    });

    test.for(placesIn(driver))(
      "$place gives the longest wait of three, and only of those that are spent",
      async ({ start }) => {
        const own = (maxLoad: number, window: string, name: string) => ({ ...budget(maxLoad), window, name });
        const site = await start(own(3, "10s", "app"), own(3, "1m", "second"), [
          get("/shorter", own(1, "20s", "shorter")),
          get("/longer", own(1, "1h", "longer")),
          get("/unspent", own(2, "1h", "unspent")),
        ]);
        const paths = ["/api/shorter", "/api/longer", "/api/unspent"];
        expect(await site.statuses(...paths)).toEqual([200, 200, 200]);
        const waits = [];
        for (const path of paths) waits.push(waitOf(await site.get(path))[1]);
        expect(waits).toEqual([60_000, 3_600_000, 60_000]);
      },
    );

    test("is not asked for its wait through a callback", async () => {
      const key = vi.fn(() => "ada");
      const login = { ...budget(1), window: "15m", name: "login", key };
      const site = await serve(driver, budget(1), [get("/", login)]);
      await site.get();
      expect([...waitOf(await site.get()), key.mock.calls.length]).toEqual([429, 60_000, 1]);
    });

    test("applies before the middleware in between", async () => {
      const [limiter, checkpoint] = [limiterOf(budget(10)), new Checkpoint(driver)];
      const site = await serve(driver, { limiter }, [get("/", { ...budget(1), name: "own" })], {
        between: checkpoint.between,
      });
      const [first, second] = [await checkpoint.hold(site, "/"), await checkpoint.hold(site, "/")];
      const statuses = [(await second.release()).status, (await first.release()).status];
      expect([second.isHeld, statuses, await used(limiter)]).toEqual([false, [429, 200], 1]);
    });

    test("costs nothing when the first refuses, whose fine stays", async () => {
      const limiter = createLimiter({ ...budget(10), penalties: { overstep: 0.2 } });
      const own = limiterOf({ ...budget(5), name: "own" });
      const site = await serve(driver, { limiter, load: 10 }, [get("/", { limiter: own })]);
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
      expect([await used(limiter), await used(own)]).toEqual([12, 1]);
    });

    test("without a name is blamed under the name that the fields give it", async () => {
      const site = await serve(driver, budget(10), [get("/", budget(1))]);
      await site.get();
      const answer = await site.get();
      expect(listIn(answer, "ratelimit")).toEqual({ "default-2": { r: 0, t: 60 } });
      expect(JSON.parse(answer.body)["violated-policies"]).toEqual(["default-2"]);
    });
  });

  describe("a later limit", () => {
    test("with just a name adds 100 a minute, and keeps neither key nor load", async () => {
      const site = await serve(
        driver,
        { ...perMinute(10), window: "1h", key: { header: "x-user" }, load: 2 },
        [get("/", { name: "own" })],
      );
      await site.get("/", user("ada"));
      const answer = await site.get("/", user("bob"));
      expect(listIn(answer, "ratelimit-policy")).toEqual({
        default: { q: 10, w: 3600 },
        own: { q: 100, w: 60 },
      });
      expect(leftIn(answer)).toEqual([8, 98]);
    });

    test("refines the 100 a minute of a first one that names no budget", async () => {
      const site = await serve(driver, { load: 2 }, [get("/", { load: 5 })]);
      const answer = await site.get();
      expect([listIn(answer, "ratelimit-policy"), leftIn(answer)]).toEqual([
        { default: { q: 100, w: 60 } },
        [95],
      ]);
    });

    test.for([
      ["enabled", { enabled: false }],
      ["dryRun", { dryRun: true }],
    ] as const)("with a budget follows the app's %s unless it is middleware", async ([, off]) => {
      const site = await serve(driver, { ...perMinute(10), ...off }, [
        get("/", { ...perMinute(0), name: "own" }),
      ]);
      expect(await site.statuses("/")).toEqual([driver.hasMiddleware ? 429 : 200]);
    });

    test("warns its own logger, or else the earlier one", async () => {
      const [first, own] = [recordingLogger(), recordingLogger()];
      const site = await serve(driver, { ...perMinute(10), store: memoryStore(), logger: first }, [
        get("/own", { ...perMinute(5), logger: own }),
        get("/other", { limiter: limiterOf(perMinute(5)), refundWhen: fail }),
      ]);
      await site.statuses("/own", "/other");
      await eventually(() => expect([...first.codes, ...own.codes]).toHaveLength(2));
      expect([first.codes, own.codes]).toEqual([["LOADGATE_REFUND_FAILED"], ["LOADGATE_UNSHARED_BUDGET"]]);
    });

    test("warns its own logger when it only refines", async () => {
      const [first, own] = [recordingLogger(), recordingLogger()];
      const site = await serve(driver, { ...perMinute(10), logger: first }, [
        get("/", { refundWhen: fail, logger: own }),
      ]);
      await site.get();
      await eventually(() => expect([...first.codes, ...own.codes]).toHaveLength(1));
      expect(own.codes).toEqual(["LOADGATE_REFUND_FAILED"]);
    });
  });
}
