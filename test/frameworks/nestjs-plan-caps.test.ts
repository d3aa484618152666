import { RateLimit, type RateLimitOptions } from "@loadgate/nestjs";
import { Controller, Get } from "@nestjs/common";
import { expect, test, vi } from "vitest";
import { collectWarnings, latch, limiterOf, perMinute, used } from "../conformance/fixtures.ts";
import { rateLimit, serve } from "./nestjs/support.ts";

type Request = { headers: { user?: string } };

test("stacked decorators give each customer their plan's cap, and charge them all", async () => {
  const printed = collectWarnings();
  const [limiter, finished, started] = [limiterOf(perMinute(100)), latch(), vi.fn()];
  const capOf = (plan: string, limit: number): RateLimitOptions<Request> => ({
    limiter: false,
    inherit: true,
    skip: ({ headers }) => !headers.user?.startsWith(plan),
    concurrency: { limit, perTenant: true },
  });
  @Controller()
  class Exports {
    @Get()
    @RateLimit({ load: 5 })
    @RateLimit(capOf("free", 1))
    @RateLimit(capOf("pro", 3))
    async export(): Promise<void> {
      started();
      await finished.opened;
    }
  }
  const module = rateLimit({ limiter, now: undefined, key: ({ headers }) => `${headers.user}` });
  const { get } = await serve({ imports: [module], controllers: [Exports] });
  const send = async (user: string): Promise<number> => (await get("/", { user })).status;
  const running = ["free", "free too", "pro", "pro", "pro"].map(send);
  await vi.waitUntil(() => started.mock.calls.length === 5, { timeout: 20_000 });
  expect([await send("free"), await send("pro")]).toEqual([429, 429]);
  finished.open();
  expect(await Promise.all(running)).toEqual(Array(5).fill(200));
  expect([await used(limiter, "free"), await used(limiter, "pro"), printed]).toEqual([5, 15, []]);
});
