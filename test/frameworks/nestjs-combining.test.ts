import { createLimiter, memoryStore } from "@loadgate/core";
import { limit } from "@loadgate/express";
import { RateLimit, RateLimitModule, SkipRateLimit } from "@loadgate/nestjs";
import { ApolloDriver } from "@nestjs/apollo";
import { Controller, Get, type Type, UseGuards } from "@nestjs/common";
import { GraphQLModule, Query, Resolver } from "@nestjs/graphql";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { describe, expect, it } from "vitest";
import { LOCAL, limiterOf, perMinute, used } from "../conformance/fixtures.ts";
import { now, REFUSAL, rateLimit, serve, throwingGuard } from "./nestjs/support.ts";

const limits = [
  { name: "burst", maxLoad: 2, window: "1s" },
  { name: "hour", maxLoad: 3, window: "1h" },
];

describe.each([
  ["Express", () => new ExpressAdapter()],
  ["Fastify", () => new FastifyAdapter()],
])("NestJS on %s", (_name, platform) => {
  async function start(...controllers: Type[]) {
    const limiter = createLimiter({ limits, now });
    const { statuses } = await serve(
      { imports: [RateLimitModule.forRoot({ limiter })], controllers },
      platform(),
    );
    return { statuses, usage: () => limiter.stats(LOCAL).limits.map((each) => each.used) };
  }

  it("skips one named limit on a handler", async () => {
    @Controller()
    class Feeds {
      @Get("stream") @SkipRateLimit("burst") stream(): void {}
      @Get("feed") @SkipRateLimit("hour") feed(): void {}
    }
    const { statuses, usage } = await start(Feeds);
    expect(await statuses("/stream", "/stream", "/stream", "/stream")).toEqual([200, 200, 200, 429]);
    expect(await statuses("/feed", "/feed", "/feed")).toEqual([200, 200, 429]);
    expect(usage()).toEqual([2, 3]);
  });

  it("skips one named limit on a class, beside a handler's load", async () => {
    @Controller()
    @SkipRateLimit("burst")
    class Exports {
      @Get("export") @RateLimit({ load: 3 }) export(): void {}
    }
    const { statuses, usage } = await start(Exports);
    expect([await statuses("/export", "/export"), usage()]).toEqual([
      [200, 429],
      [0, 3],
    ]);
  });

  it("resizes one limit and skips another on the same handler", async () => {
    @Controller()
    class Tiles {
      @Get("tiles") @RateLimit({ resize: { burst: 4 } }) @SkipRateLimit("hour") tiles(): void {}
    }
    const { statuses, usage } = await start(Tiles);
    expect([await statuses(...Array(5).fill("/tiles")), usage()]).toEqual([
      [200, 200, 200, 200, 429],
      [0, 0],
    ]);
  });

  it("does not start when a skipped limit does not exist", async () => {
    @Controller()
    class Typo {
      @Get() @SkipRateLimit("huor") feed(): void {}
    }
    await expect(start(Typo)).rejects.toThrow("huor");
  });

  it("keeps apart the inherited budgets of two controllers with one name", async () => {
    const controllers = ["v1", "v2"].map((prefix) => {
      @Controller(prefix)
      class Reports {
        @Get("report") @RateLimit({ maxLoad: 1, inherit: true }) report(): void {}
      }
      return Reports;
    });
    const { statuses } = await serve(
      { imports: [rateLimit({ maxLoad: 9, store: memoryStore() })], controllers },
      platform(),
    );
    expect(await statuses("/v1/report", "/v2/report", "/v1/report")).toEqual([200, 200, 429]);
  });

  it("counts the failures of a handler's guard in the handler's own budget", async () => {
    @Controller()
    class Login {
      @Get("login") @UseGuards(throwingGuard) @RateLimit({ maxLoad: 2, now, name: "login" }) logIn(): void {}
    }
    const { statuses } = await serve(
      { imports: [rateLimit({ maxLoad: 9 })], controllers: [Login] },
      platform(),
    );
    expect(await statuses("/login", "/login", "/login")).toEqual([401, 401, 429]);
  });
});

it("a refused GraphQL field refunds no HTTP limit", async () => {
  @Resolver()
  class Queries {
    @Query("heavy") @RateLimit({ load: 5 }) heavy(): number {
      return 1;
    }
  }
  const limiter = limiterOf({ ...perMinute(2), name: "http" });
  const imports = [
    rateLimit({ maxLoad: 5 }),
    GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs: "type Query { heavy: Int }" }),
  ];
  const { origin } = await serve({ imports, providers: [Queries] }, new ExpressAdapter(), (app) =>
    app.use(limit({ limiter })),
  );
  const ask = (query: string): Promise<Response> =>
    fetch(`${origin}/graphql`, {
      method: "POST",
      body: JSON.stringify({ query }),
      headers: { "content-type": "application/json" },
    });

  expect(await (await ask("{ a: heavy b: heavy }")).json()).toMatchObject({
    data: { a: 1, b: null },
    errors: [{ extensions: REFUSAL }],
  });
  expect(await (await ask("{ heavy }")).json()).toMatchObject({ data: { heavy: null } });
  expect([await used(limiter), (await ask("{ heavy }")).status]).toEqual([2, 429]);
});
