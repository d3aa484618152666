import { createSemaphore } from "@loadgate/core";
import {
  Meter,
  RateLimit,
  type RateLimitModuleOptions,
  type RateLimitRequest,
  type RequestMeter,
  SkipRateLimit,
} from "@loadgate/nestjs";
import { ApolloDriver } from "@nestjs/apollo";
import { UseGuards } from "@nestjs/common";
import { Args, Context, GraphQLModule, Query, Resolver, Subscription } from "@nestjs/graphql";
import { MercuriusDriver } from "@nestjs/mercurius";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { createClient } from "graphql-ws";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { untilStats } from "../conformance/held-work.ts";
import { StagedShedder } from "../conformance/shedders.ts";
import {
  ended,
  REFUSAL,
  rateLimit,
  refundFailures,
  refusingGuard,
  serve,
  throwingGuard,
  throwingPipe,
  UNAVAILABLE,
} from "./nestjs/support.ts";

const typeDefs = `
  type Query { left: Int  heavy: Int  free: Int  guard: Int  refuse: Int  pipe(n: Int): Int  fail: Int  hang: Int  rows(n: Int): Int }
  type Subscription { tick: Int }
`;

@Resolver()
class Queries {
  isHanging = false;

  @Query("left") left(@Context("req") request: RateLimitRequest): number | undefined {
    return request.rateLimit?.remaining;
  }
  @Query("heavy") @RateLimit({ load: 5 }) heavy(): number {
    return 1;
  }
  @Query("rows") async rows(@Args("n") n: number, @Meter() meter: RequestMeter): Promise<number> {
    await Promise.resolve();
    meter.add(n);
    return n;
  }
  @Query("free") @SkipRateLimit() free(): number {
    return 1;
  }
  @Query("guard") @UseGuards(throwingGuard) guard(): void {}
  @Query("refuse") @UseGuards(refusingGuard) refuse(): void {}
  @Query("pipe") pipe(@Args("n", throwingPipe) _n: number): void {}
  @Query("fail") fail(): never {
    throw new Error("failed");
  }
  @Query("hang") hang(): Promise<never> {
    this.isHanging = true;
    return new Promise(() => {});
  }
  @Subscription("tick") async *tick(): AsyncGenerator<object> {
    yield { tick: 1 };
  }
}

interface Result {
  data?: Record<string, number | null>;
  errors?: { message: string; extensions: object }[];
}

describe.each([
  [
    "Apollo on Express",
    () => new ExpressAdapter(),
    { driver: ApolloDriver, subscriptions: { "graphql-ws": true } },
  ],
  ["Mercurius on Fastify", () => new FastifyAdapter(), { driver: MercuriusDriver, subscription: true }],
])("NestJS GraphQL with %s", (_name, platform, driver) => {
  async function start(options: RateLimitModuleOptions) {
    const imports = [rateLimit(options), GraphQLModule.forRoot({ ...driver, typeDefs })];
    const served = await serve({ imports, providers: [Queries] }, platform());
    const post = (query: string, init: { headers?: object; signal?: AbortSignal } = {}): Promise<Response> =>
      fetch(`${served.origin}/graphql`, {
        method: "POST",
        body: JSON.stringify({ query }),
        headers: { "content-type": "application/json", ...init.headers },
        signal: init.signal,
      });
    const ask = async (query: string, headers?: object): Promise<Result> =>
      (await (await post(query, { headers })).json()) as Result;
    return { ...served, post, ask };
  }

  it("charges each alias, and refuses with a GraphQL error that carries the retry time", async () => {
    const onRefused = vi.fn();
    const { post, logged } = await start({ maxLoad: 11, onRefused });
    const response = await post("{ a: heavy b: heavy c: heavy free }");
    const { data, errors } = (await response.json()) as Result;
    expect(data).toEqual({ a: 1, b: 1, c: null, free: 1 });
    expect(errors).toMatchObject([
      { path: ["c"], message: expect.stringContaining("used up"), extensions: REFUSAL },
    ]);
    expect(response.headers.get("retry-after")).toBe("60");
    expect(onRefused).not.toHaveBeenCalled();
    expect(logged).toEqual([]);
  });

  it("gives each resolver of a query its own meter", async () => {
    const { ask } = await start({ maxLoad: 100 });
    await ask("{ a: rows(n: 20) b: rows(n: 30) }");
    expect((await ask("{ left }")).data).toEqual({ left: 49 });
  });

  it("shares the budget with HTTP, and puts the decision on the request", async () => {
    const { ask, statuses } = await start({ maxLoad: 5 });
    expect(await statuses("/unknown")).toEqual([404]);
    expect((await ask("{ left }")).data).toEqual({ left: 3 });
  });

  it("shows callbacks the HTTP request and the resolver's arguments", async () => {
    const { ask } = await start({
      maxLoad: 10,
      key: (request) => request.headers["x-user"]?.toString(),
      load: (request) => (request.executionContext?.getArgByIndex(3).path.key === "dear" ? 4 : 1),
    });
    expect((await ask("{ dear: left }", { "x-user": "ada" })).data).toEqual({ dear: 6 });
    expect((await ask("{ left }", { "x-user": "bob" })).data).toEqual({ left: 9 });
  });

  it("sees each resolver end once, however it ends", async () => {
    const { endings, refundWhen } = refundFailures();
    const { ask } = await start({ maxLoad: 1, refundWhen });
    for (const field of ["guard", "refuse", "pipe(n: 1)", "fail", "left"]) await ask(`{ ${field} }`);
    expect(endings).toEqual(ended(401, 403, 500, 500, 200));
    expect((await ask("{ left }")).errors).toMatchObject([{ extensions: REFUSAL }]);
  });

  it("sees the client leave", async () => {
    const { endings, refundWhen } = refundFailures();
    const { app, post } = await start({ refundWhen });
    const hangUp = new AbortController();
    const pending = post("{ a: hang b: hang }", { signal: hangUp.signal });
    await vi.waitUntil(() => app.get(Queries).isHanging, 10_000);
    hangUp.abort();
    await expect(pending).rejects.toThrow();
    await vi.waitFor(() => expect(endings).toEqual(ended(499, 499)), 10_000);
  });

  it("gives back a resolver's slots however it ends", async () => {
    const [concurrency, staged] = [createSemaphore({ limit: 1 }), new StagedShedder()];
    const { shedder } = staged;
    const { app, ask, post } = await start({ concurrency, shed: shedder });
    for (const field of ["guard", "refuse", "pipe(n: 1)", "fail", "left"]) await ask(`{ ${field} }`);
    expect(shedder.stats()).toMatchObject({ admitted: 5, inFlight: 0 });
    const hangUp = new AbortController();
    const pending = post("{ hang }", { signal: hangUp.signal });
    await vi.waitUntil(() => app.get(Queries).isHanging, 10_000);
    expect((await ask("{ left }")).errors).toMatchObject([
      { extensions: { ...UNAVAILABLE, reason: "at-capacity" } },
    ]);
    hangUp.abort();
    await expect(pending).rejects.toThrow();
    await untilStats(concurrency, { inFlight: 0 });
    // The handler runs on, so the shedder counts it until it is overdue.
    expect(shedder.stats().inFlight).toBe(1);
    staged.elapsedMs += 3000;
    expect(shedder.stats().inFlight).toBe(0);
  });

  it("lets the fields of one query take turns at a cap", async () => {
    const { ask } = await start({ concurrency: { limit: 1, wait: "1h" } });
    expect(await ask("{ a: heavy b: heavy c: heavy }")).toEqual({ data: { a: 1, b: 1, c: 1 } });
  });

  it("sheds a resolver with a GraphQL error", async () => {
    const staged = new StagedShedder();
    await staged.overload();
    const { ask, logged } = await start({ shed: staged.shedder });
    expect(await ask("{ left free }")).toMatchObject({
      data: { left: null, free: 1 },
      errors: [{ extensions: { ...UNAVAILABLE, reason: "overloaded" } }],
    });
    expect(logged).toEqual([]);
  });

  it("charges a subscription to the address of its socket", async () => {
    const { origin, ask } = await start({ maxLoad: 2 });
    const client = createClient({ url: `${origin.replace("http", "ws")}/graphql`, retryAttempts: 0 });
    onTestFinished(() => client.dispose());
    const subscribe = (): Promise<string> =>
      client
        .iterate({ query: "subscription { tick }" })
        .next()
        .then(({ value }) => JSON.stringify(value), JSON.stringify);
    expect(await subscribe()).toBe('{"data":{"tick":1}}');
    expect((await ask("{ left }")).data).toEqual({ left: 0 });
    expect(await subscribe()).toContain("used up");
  });
});
