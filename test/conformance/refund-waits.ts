import { createLimiter } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { eventsOf } from "./combining/support.ts";
import type { Driver, Options } from "./driver.ts";
import { eventually, get, latch, PATHS, serve } from "./fixtures.ts";
import { statusesOf } from "./held-work.ts";

const FAILURES: Options = { refundWhen: ({ status }) => status === 200, wait: "20s" };

export function describeRefundWaits(driver: Driver): void {
  describe.for(PATHS)("waiting for refunds $path", ({ budget }) => {
    /** Sends logins at once against a limit of five, and answers them when the rest are waiting. */
    async function logInAtOnce(count: number, status: number): Promise<{ statuses: number[]; next: number }> {
      const limiter = createLimiter({ ...budget(5), lockout: { for: "1h" } });
      const [waits, checked] = [eventsOf(limiter, "waitStarted"), latch()];
      const route = get("/", undefined, () => checked.opened.then(() => ({ status })));
      const site = await serve(driver, { ...FAILURES, limiter }, [route]);
      const answers = Array.from({ length: count }, () => site.get());
      await eventually(() => expect(waits).toHaveLength(count - 5));
      checked.open();
      return { statuses: (await statusesOf(answers)).sort(), next: (await site.get()).status };
    }

    test.for([8, 20])("%i correct logins at once all pass, and lock nobody out", async (count) => {
      expect(await logInAtOnce(count, 200)).toEqual({ statuses: new Array(count).fill(200), next: 200 });
    });

    test("only five wrong ones are checked, and the rest are refused as soon as those have failed", async () => {
      expect(await logInAtOnce(8, 401)).toEqual({
        statuses: [401, 401, 401, 401, 401, 429, 429, 429],
        next: 429,
      });
    });

    test("a wait still ends when its time is up", async () => {
      const checked = latch();
      let runs = 0;
      const route = get("/", undefined, () => (runs++ === 0 ? checked.opened : undefined));
      const site = await serve(driver, { ...FAILURES, ...budget(1), wait: 30 }, [route]);
      const first = site.get();
      await eventually(() => expect(runs).toBe(1));
      const refused = await site.get();
      checked.open();
      expect([(await first).status, refused.status, refused.headers["retry-after"]]).toEqual([
        200,
        429,
        "60",
      ]);
    });
  });
}
