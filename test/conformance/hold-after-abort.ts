import { createSemaphore } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import type { Driver } from "./driver.ts";
import { latch, serve } from "./fixtures.ts";
import { HeldWork, untilStats } from "./held-work.ts";

export function describeHoldAfterAbort(driver: Driver): void {
  /** Starts one request, and returns once the server has seen its client leave. */
  async function abandon(holdAfterAbort: string) {
    const [limit, work, left] = [createSemaphore({ limit: 1 }), new HeldWork(), latch()];
    const refundWhen = (): boolean => {
      left.open();
      return false;
    };
    const site = await serve(driver, { concurrency: { limit, holdAfterAbort }, refundWhen }, [
      work.route("/"),
    ]);
    const call = site.open();
    await work.untilStarted(1);
    call.hangUp();
    await left.opened;
    return { limit, work, site };
  }

  describe("concurrency.holdAfterAbort", () => {
    test("keeps the slot of a client that has left until its handler ends", async () => {
      const { limit, work, site } = await abandon("1h");
      expect(await site.statuses("/")).toEqual([503]);
      work.finish();
      await untilStats(limit, { inFlight: 0 });
      expect(await site.statuses("/")).toEqual([200]);
    });

    test("gives the slot back when its time is up, though the handler runs on", async () => {
      const { limit, work } = await abandon("30ms");
      await untilStats(limit, { inFlight: 0 });
      work.finish();
    });
  });
}
