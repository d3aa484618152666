import { createLimiter, Meter, RateLimit, type RequestMeter, SkipRateLimit } from "@loadgate/nestjs";
import { Controller, Get } from "@nestjs/common";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { expect, it } from "vitest";
import { now, rateLimit, serve } from "./nestjs/support.ts";

it.each([
  ["Express", () => new ExpressAdapter()],
  ["Fastify", () => new FastifyAdapter()],
])("@Meter() gives a handler on %s its meter", async (_name, platform) => {
  const [calls, rows] = ["calls", "rows"].map((name) =>
    createLimiter({ name, maxLoad: 100, window: "1m", now }),
  );

  @Controller()
  class Search {
    @Get("search")
    @RateLimit({ limiter: rows, load: 50 })
    search(@Meter() last: RequestMeter, @Meter("calls") named: RequestMeter): void {
      last.add(20);
      named.add(3);
    }

    @Get("free") @SkipRateLimit() free(@Meter() meter: RequestMeter): void {
      meter.add(9);
    }
  }

  const imports = [rateLimit({ limiter: calls, now: undefined })];
  const { statuses } = await serve({ imports, controllers: [Search] }, platform());
  expect(await statuses("/free", "/search")).toEqual([200, 200]);
  const used = (): number[] => [calls, rows].map((limiter) => limiter.stats("127.0.0.1").limits[0].used);
  await expect.poll(used, { timeout: 10_000 }).toEqual([3, 20]);
});
