import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { Metadata, type ServiceError, status } from "@grpc/grpc-js";
import { createSemaphore } from "@loadgate/core";
import {
  type Decision,
  type Limiter,
  Meter,
  RATE_LIMITER,
  RateLimit,
  type RateLimitModuleOptions,
  type RequestMeter,
} from "@loadgate/nestjs";
import { Controller, type INestMicroservice, type Type, UseGuards } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import {
  ClientGrpcProxy,
  ClientTCP,
  Ctx,
  EventPattern,
  GrpcMethod,
  MessagePattern,
  type MicroserviceOptions,
  Payload,
  Transport,
} from "@nestjs/microservices";
import { firstValueFrom, lastValueFrom, type Observable, of, toArray } from "rxjs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { untilStats } from "../conformance/held-work.ts";
import { StagedShedder } from "../conformance/shedders.ts";
import {
  ended,
  moduleOf,
  REFUSAL,
  rateLimit,
  recordErrors,
  refundFailures,
  refusingGuard,
  serve,
  throwingGuard,
  throwingPipe,
  UNAVAILABLE,
} from "./nestjs/support.ts";

const host = "127.0.0.1";

/** Nest's transports take port 0 for "use the default". */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, host);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function listen(
  options: RateLimitModuleOptions,
  controller: Type,
  transport: MicroserviceOptions,
): Promise<{ app: INestMicroservice; logged: unknown[] }> {
  const logged: unknown[] = [];
  const module = moduleOf({ imports: [rateLimit(options)], controllers: [controller] });
  const settings = { ...transport, logger: recordErrors(logged), abortOnError: false };
  const app = await NestFactory.createMicroservice<MicroserviceOptions>(module, settings);
  await app.listen();
  onTestFinished(() => app.close());
  return { app, logged };
}

function usedIn(app: INestMicroservice): number {
  return app.get<Limiter>(RATE_LIMITER).stats(host).limits[0].used;
}

describe("NestJS microservices over TCP", () => {
  @Controller()
  class Jobs {
    isHanging = false;

    @MessagePattern("left") left(@Ctx() context: { rateLimit?: Decision }): number | undefined {
      return context.rateLimit?.remaining;
    }
    @MessagePattern("stream") @RateLimit({ load: 2 }) stream(): Observable<number> {
      return of(1, 2, 3);
    }
    @MessagePattern("guard") @UseGuards(throwingGuard) guard(): void {}
    @MessagePattern("refuse") @UseGuards(refusingGuard) refuse(): void {}
    @MessagePattern("pipe") pipe(@Payload(throwingPipe) _payload: unknown): void {}
    @MessagePattern("hang") hang(): Promise<never> {
      this.isHanging = true;
      return new Promise(() => {});
    }
    @MessagePattern("rows") async rows(
      @Payload() _query: object,
      @Meter() meter: RequestMeter,
    ): Promise<number> {
      await new Promise(setImmediate);
      meter.add(7);
      return 7;
    }
    @EventPattern("import") import(@Payload() rows: number, @Meter() meter: RequestMeter): void {
      meter.add(rows);
    }
    @EventPattern("note") note(@Payload() _payload: unknown): void {}
  }

  function connect(port: number): { client: ClientTCP; ask(pattern: string): Promise<unknown> } {
    const client = new ClientTCP({ host, port });
    onTestFinished(() => client.close());
    const ask = (pattern: string): Promise<unknown> =>
      lastValueFrom(client.send(pattern, {}).pipe(toArray())).catch((error: unknown) => error);
    return { client, ask };
  }

  async function start(options: RateLimitModuleOptions) {
    const port = await freePort();
    const service = await listen(options, Jobs, { transport: Transport.TCP, options: { host, port } });
    return { ...service, ...connect(port) };
  }

  it("charges each message to its sender, and refuses with an error that carries the retry time", async () => {
    const { app, ask, logged } = await start({ maxLoad: 3 });
    expect([await ask("stream"), await ask("left")]).toEqual([[1, 2, 3], [0]]);
    expect(await ask("left")).toMatchObject({ status: "error", ...REFUSAL });
    expect(usedIn(app)).toBe(3);
    expect(logged).toEqual([]);
  });

  it("settles each message and event to what its own @Meter() counted", async () => {
    const { app, ask, client, logged } = await start({ maxLoad: 1000, load: 100 });
    expect(await Promise.all([ask("rows"), ask("rows")])).toEqual([[7], [7]]);
    client.emit("import", 30);
    await expect.poll(() => usedIn(app), { timeout: 10_000 }).toBe(44);
    expect(logged).toEqual([]);
  });

  it("skips a message by its handler's name, and not as the home page", async () => {
    const { ask } = await start({ maxLoad: 0, skipPaths: ["/", "/Jobs.stream"] });
    expect(await ask("left")).toMatchObject({ statusCode: 429 });
    expect(await ask("stream")).toEqual([1, 2, 3]);
  });

  it("lets a callback written for HTTP read headers", async () => {
    const { ask } = await start({ maxLoad: 3, key: (request) => request.headers["x-user"]?.toString() });
    expect(await ask("left")).toEqual([2]);
  });

  it("sees each message and event end once, however it ends", async () => {
    const { endings, refundWhen } = refundFailures();
    const { app, ask, client } = await start({ maxLoad: 4, refundWhen });
    for (const pattern of ["guard", "refuse", "pipe"]) await ask(pattern);
    expect(await ask("stream")).toEqual([1, 2, 3]);
    client.emit("note", {});
    await vi.waitUntil(() => endings[4], 10_000);
    const hanging = ask("hang");
    await vi.waitUntil(() => app.get(Jobs).isHanging, 10_000);
    client.close();
    await hanging;
    await vi.waitFor(() => expect(endings).toEqual(ended(401, 403, 500, 200, 200, 499)), 10_000);
  });

  it("gives back the slots of a message or event however it ends", async () => {
    const [concurrency, staged] = [createSemaphore({ limit: 1 }), new StagedShedder()];
    const { shedder } = staged;
    const { app, ask, client } = await start({ concurrency, shed: shedder });
    for (const pattern of ["guard", "refuse", "pipe", "stream"]) await ask(pattern);
    client.emit("note", {});
    await untilStats(shedder, { admitted: 5, inFlight: 0 });
    const hanging = ask("hang");
    await vi.waitUntil(() => app.get(Jobs).isHanging, 10_000);
    expect(await ask("left")).toMatchObject({ ...UNAVAILABLE, reason: "at-capacity" });
    client.close();
    await hanging;
    await untilStats(concurrency, { inFlight: 0 });
    // The handler runs on, so the shedder counts it until it is overdue.
    expect(shedder.stats().inFlight).toBe(1);
    staged.elapsedMs += 3000;
    expect(shedder.stats().inFlight).toBe(0);
  });

  it("enforces a decorator in a hybrid app that does not inherit global guards", async () => {
    const port = await freePort();
    await serve({ imports: [rateLimit({ maxLoad: 2 })], controllers: [Jobs] }, undefined, (app) => {
      app.connectMicroservice({ transport: Transport.TCP, options: { host, port } });
      return app.startAllMicroservices();
    });
    const { ask } = connect(port);
    expect([await ask("stream"), await ask("stream")]).toMatchObject([[1, 2, 3], REFUSAL]);
  });
});

describe("NestJS microservices over gRPC", () => {
  @Controller()
  class Quota {
    isHanging = false;

    @GrpcMethod("Quota") left(_data: object, _metadata: Metadata, call: { rateLimit?: Decision }): object {
      return { value: call.rateLimit?.remaining };
    }
    @GrpcMethod("Quota") hang(): Promise<never> {
      this.isHanging = true;
      return new Promise(() => {});
    }
  }

  async function start(limit: RateLimitModuleOptions, controller: Type = Quota) {
    const protoPath = fileURLToPath(new URL("nestjs/quota.proto", import.meta.url));
    const channelOptions = { "grpc.enable_http_proxy": 0 };
    const options = { url: `${host}:${await freePort()}`, package: "quota", protoPath, channelOptions };
    const service = await listen(limit, controller, { transport: Transport.GRPC, options });
    const client = new ClientGrpcProxy(options);
    onTestFinished(() => client.close());
    type Method = (data: object, metadata?: Metadata) => Observable<unknown>;
    return { ...service, quota: client.getService<{ left: Method; hang: Method }>("Quota") };
  }

  it("keys by metadata, and refuses with RESOURCE_EXHAUSTED and the retry time", async () => {
    const { quota, logged } = await start({ maxLoad: 2, key: { header: "x-api-key" } });
    const ask = (key: string): Promise<unknown> =>
      firstValueFrom(quota.left({}, Metadata.fromHttp2Headers({ "x-api-key": key }))).catch((error) => error);
    expect([await ask("a"), await ask("b")]).toEqual([{ value: 1 }, { value: 1 }]);
    await ask("a");
    const error = (await ask("a")) as ServiceError;
    expect(error.code).toBe(status.RESOURCE_EXHAUSTED);
    expect(error.metadata.get("grpc-retry-pushback-ms")).toEqual(["60000"]);
    expect(logged).toEqual([]);
  });

  it("keeps a long retry time within the 32 bits that clients read", async () => {
    const { quota } = await start({ maxLoad: 1, window: "90d" });
    await firstValueFrom(quota.left({}));
    const error = (await firstValueFrom(quota.left({})).catch((error) => error)) as ServiceError;
    expect(error.metadata.get("grpc-retry-pushback-ms")).toEqual([String(2 ** 31 - 1)]);
  });

  it("forbids retrying a call that can never fit, but not one that meets a closed limiter", async () => {
    const { app, quota } = await start({ maxLoad: 1, load: 2 });
    const refusal = async (): Promise<unknown> => {
      const error = (await firstValueFrom(quota.left({})).catch((error) => error)) as ServiceError;
      return [error.code, error.metadata.get("grpc-retry-pushback-ms")];
    };
    expect(await refusal()).toEqual([status.RESOURCE_EXHAUSTED, ["-1"]]);
    app.get<Limiter>(RATE_LIMITER).close();
    expect(await refusal()).toEqual([status.UNAVAILABLE, []]);
  });

  it("settles a call to what its @Meter() counted", async () => {
    @Controller()
    class Metered {
      @GrpcMethod("Quota") left(@Payload() _data: object, @Meter() meter: RequestMeter): object {
        meter.add(7);
        return { value: 7 };
      }
    }
    const { app, quota } = await start({ maxLoad: 1000, load: 100 }, Metered);
    expect(await firstValueFrom(quota.left({}))).toEqual({ value: 7 });
    await expect.poll(() => usedIn(app), { timeout: 10_000 }).toBe(7);
  });

  it("sheds with UNAVAILABLE and the retry time", async () => {
    const staged = new StagedShedder();
    await staged.overload();
    const { quota } = await start({ shed: staged.shedder });
    const error = (await firstValueFrom(quota.left({})).catch((error) => error)) as ServiceError;
    expect(error.code).toBe(status.UNAVAILABLE);
    expect(Number(error.metadata.get("grpc-retry-pushback-ms"))).toBeGreaterThanOrEqual(500);
  });

  it("gives back the slot of a cancelled call", async () => {
    const concurrency = createSemaphore({ limit: 1 });
    const { quota } = await start({ concurrency });
    const hanging = quota.hang({}).subscribe({ error() {} });
    await untilStats(concurrency, { inFlight: 1 });
    hanging.unsubscribe();
    await untilStats(concurrency, { inFlight: 0 });
  });

  it("charges the peer's address, and sees a call end or be cancelled", async () => {
    const { endings, refundWhen } = refundFailures();
    const { app, quota } = await start({ refundWhen });
    await firstValueFrom(quota.left({}));
    const hanging = quota.hang({}).subscribe({ error() {} });
    await vi.waitUntil(() => app.get(Quota).isHanging, 10_000);
    hanging.unsubscribe();
    await vi.waitFor(() => expect(endings).toEqual(ended(200, 499)), 10_000);
    expect(usedIn(app)).toBe(1);
  });
});
