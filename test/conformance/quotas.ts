import { memoryStore } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { listIn } from "./client.ts";
import { recordingLogger } from "./combining/support.ts";
import type { Driver, Options } from "./driver.ts";
import { Clock, get, serve } from "./fixtures.ts";

const DAY = 86_400;

export function describeQuotas(driver: Driver): void {
  describe("a calendar quota", () => {
    test("announces a usual month, and refuses until this one ends", async () => {
      const clock = new Clock();
      clock.elapsedMs = 21 * DAY * 1000;
      const site = await serve(driver, {
        maxLoad: 1,
        calendar: "month",
        now: clock.now,
        store: memoryStore(),
      });
      const [first, refusal] = [await site.get(), await site.get()];
      for (const answer of [first, refusal]) {
        expect(listIn(answer, "ratelimit-policy")).toEqual({ default: { q: 1, w: 30 * DAY } });
        expect(listIn(answer, "ratelimit")).toEqual({ default: { r: 0, t: 10 * DAY } });
      }
      expect([refusal.status, refusal.headers["retry-after"]]).toEqual([429, String(10 * DAY)]);
      expect(JSON.parse(refusal.body).detail).toContain("Try again in 10 days.");
      clock.elapsedMs += 10 * DAY * 1000;
      expect(listIn(await site.get(), "ratelimit")).toEqual({ default: { r: 0, t: 28 * DAY } });
    });

    test("ends at midnight in its time zone, on the tenant's own day", async () => {
      const site = await serve(driver, {
        calendar: "month",
        timeZone: "Asia/Tokyo",
        startDay: (tenant) => (tenant === "global" ? 15 : 1),
        key: "global",
        headers: "legacy",
        now: new Clock().now,
        store: memoryStore(),
      });
      const { headers } = await site.get();
      expect(Number(headers["x-ratelimit-reset"]) * 1000).toBe(Date.parse("2030-01-15T00:00+09:00"));
    });

    test.for<[Options, Options, number]>([
      [{ calendar: "day" }, { maxLoad: 3 }, DAY],
      [{ calendar: "day", timeZone: "Europe/Rome" }, { window: "1m" }, 60],
      [{ window: "1m", strict: true }, { calendar: "week" }, 7 * DAY],
    ])("%j is inherited by a route with %j", async ([app, route, seconds]) => {
      const site = await serve(driver, { ...app, store: memoryStore(), now: new Clock().now }, [
        get("/", { ...route, replace: true }),
      ]);
      expect(Object.values(listIn(await site.get(), "ratelimit-policy"))).toMatchObject([{ w: seconds }]);
    });

    test("without a store warns once", async () => {
      const logger = recordingLogger();
      const site = await serve(driver, { logger }, [get("/", { calendar: "day", inherit: true })]);
      await site.statuses("/", "/");
      expect(logger.messages).toEqual([expect.stringContaining("restart")]);
    });

    test.for<[Options, string]>([
      [{ calendar: "month", timeZone: "Mars/Olympus" }, '"timeZone"'],
      [{ calendar: "month", startDay: 0 }, '"startDay"'],
      [{ calendar: "month", window: "1m" }, '"window"'],
      [{ window: "1 month" }, "calendar"],
      [{ routes: { "/": { calendar: "day", timeZone: "Mars/Olympus", inherit: true } } }, '"timeZone"'],
    ])("%j throws at start-up", async ([options, cause]) => {
      await expect(serve(driver, options)).rejects.toThrow(cause);
    });
  });
}
