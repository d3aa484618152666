import { RateLimitError } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { rateLimitFields, remaining } from "./client.ts";
import type { Driver } from "./driver.ts";
import { get, PATHS, perMinute, START, serve } from "./fixtures.ts";

/** Hono and NestJS get an exception of their own, with Loadgate's as its cause. */
function refusalIn(error: unknown): unknown {
  return error instanceof RateLimitError ? error : (error as Error).cause;
}

export function describeMigrating(driver: Driver): void {
  describe('headers: "legacy-seconds"', () => {
    const budget = { ...perMinute(1), segments: 1, now: () => START + 10_500 };

    test("gives the reset as seconds from now, also in a refusal", async () => {
      const site = await serve(driver, { ...budget, headers: "legacy-seconds" });
      for (const answer of [await site.get(), await site.get()]) {
        expect(rateLimitFields(answer)).toHaveLength(3);
        expect(answer.headers).toMatchObject({
          "x-ratelimit-limit": "1",
          "x-ratelimit-remaining": "0",
          "x-ratelimit-reset": "50",
        });
      }
    });

    test("reports the tightest of several budgets", async () => {
      const site = await serve(driver, { ...perMinute(9), headers: "legacy-seconds" }, [
        get("/", { ...budget, inherit: true }),
      ]);
      const answer = await site.get();
      expect([rateLimitFields(answer).length, answer.headers["x-ratelimit-reset"]]).toEqual([3, "50"]);
    });

    test('cannot stand beside "legacy"', async () => {
      await expect(serve(driver, { headers: ["legacy-seconds", "legacy"] })).rejects.toThrow("Keep one");
    });
  });

  describe.for(PATHS)('onRefused: "throw" $path', ({ budget }) => {
    test("hands the refusal to the error handler, with the fields set", async () => {
      let runs = 0;
      const site = await serve(driver, { ...budget(1), onRefused: "throw", message: "Easy now." }, [
        get("/", undefined, () => void runs++),
      ]);
      await site.get();
      const answer = await site.get();
      expect([answer.status, answer.headers["retry-after"], remaining(answer), runs]).toEqual([
        500,
        "60",
        0,
        1,
      ]);
      expect(site.errors.map(refusalIn)).toEqual([expect.any(RateLimitError)]);
      expect(refusalIn(site.errors[0])).toMatchObject({
        status: 429,
        message: "Easy now.",
        decision: { reason: "over-limit", retryInMs: 60_000 },
      });
    });

    test("on a route holds there alone, and the refusal costs nothing", async () => {
      const site = await serve(driver, budget(3), [get("/"), get("/dear", { load: 3, onRefused: "throw" })]);
      expect(await site.statuses("/", "/dear", "/", "/", "/")).toEqual([200, 500, 200, 200, 429]);
      expect(site.errors).toHaveLength(1);
    });

    test("keeps the status of a denial", async () => {
      const site = await serve(driver, { ...budget(3), deny: ["127.0.0.1"], onRefused: "throw" });
      await site.get();
      expect(site.errors.map(refusalIn)).toMatchObject([{ status: 403 }]);
    });
  });
}
