import type { ServerResponse } from "node:http";
import {
  createLimiter,
  type Limiter,
  RATE_LIMITER,
  RateLimit,
  RateLimitGuard,
  RateLimitModule,
  type RateLimitModuleAsyncOptions,
  type RateLimitModuleOptions,
  type RateLimitRequest,
  SkipRateLimit,
} from "@loadgate/nestjs";
import {
  type ArgumentsHost,
  type CanActivate,
  Catch,
  Controller,
  type ExecutionContext,
  Get,
  HttpException,
  Inject,
  Injectable,
  NotFoundException,
  Query,
  Req,
  Scope,
  UseGuards,
} from "@nestjs/common";
import { APP_GUARD, ExternalContextCreator } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { describe, expect, it, vi } from "vitest";
import { collectWarnings, from } from "../conformance/fixtures.ts";
import {
  ended,
  moduleOf,
  now,
  rateLimit,
  refundFailures,
  serve,
  throwingGuard,
  throwingPipe,
} from "./nestjs/support.ts";

interface Reply {
  status(code: number): Reply;
  header(name: string, value: string): Reply;
  send(body: unknown): unknown;
}

interface SignedIn extends RateLimitRequest {
  user?: string;
}

@Injectable()
class AuthGuard implements CanActivate {
  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<SignedIn>();
    request.user = request.headers["x-user"]?.toString();
    return true;
  }
}

@Controller()
class Plain {
  @Get("plain") plain(@Req() request: RateLimitRequest): object {
    return { remaining: request.rateLimit?.remaining, tenant: request.rateLimit?.tenant };
  }
}

@Catch()
class CatchAll {
  readonly caught: unknown[] = [];

  catch(error: unknown, host: ArgumentsHost): void {
    this.caught.push(error);
    const status = error instanceof HttpException ? error.getStatus() : 500;
    host.switchToHttp().getResponse<Reply>().status(status).send("filtered");
  }
}

describe.each([
  ["Express", () => new ExpressAdapter()],
  ["Fastify", () => new FastifyAdapter()],
])("NestJS on %s", (_name, platform) => {
  it("refines the module's load by controller, then by method", async () => {
    @Controller()
    @RateLimit({ load: 3 })
    class Heavy extends Plain {
      @Get("export") @RateLimit({ load: 5 }) export(@Req() request: RateLimitRequest): object {
        return this.plain(request);
      }
    }
    const { get } = await serve({ imports: [rateLimit({ maxLoad: 20 })], controllers: [Heavy] }, platform());
    expect(await (await get("/plain")).json()).toMatchObject({ remaining: 17 });
    expect(await (await get("/export")).json()).toMatchObject({ remaining: 12 });
  });

  it("gives a controller's own budget to all its methods together", async () => {
    @Controller()
    @RateLimit({ name: "reports", maxLoad: 3, now })
    class Reports {
      @Get("a") a(): void {}
      @Get("b") @RateLimit({ load: 2 }) b(): void {}
    }
    const { statuses, get } = await serve(
      { imports: [rateLimit({ maxLoad: 10 })], controllers: [Reports, Plain] },
      platform(),
    );
    expect(await statuses("/a", "/b", "/a", "/b")).toEqual([200, 200, 429, 429]);
    expect(await (await get("/plain")).json()).toMatchObject({ remaining: 7 });
  });

  it("skips every budget on a bare skip, and lets a method opt back in", async () => {
    @Controller()
    @SkipRateLimit()
    @RateLimit({ name: "own", maxLoad: 0 })
    class Health {
      @Get("free") free(): void {}
      @Get("back") @SkipRateLimit(false) back(): void {}
      @Get("limited") @RateLimit({ load: 2 }) limited(): void {}
      @Get("both") @RateLimit({ load: 2 }) @SkipRateLimit() both(): void {}
    }
    const limits = [
      { name: "burst", maxLoad: 2, window: "1s" },
      { name: "minute", maxLoad: 2, window: "1m" },
    ];
    const { statuses } = await serve({ imports: [rateLimit({ limits })], controllers: [Health] }, platform());
    expect(await statuses("/free", "/free", "/free", "/both")).toEqual([200, 200, 200, 200]);
    expect(await statuses("/back", "/limited")).toEqual([429, 429]);
  });

  it("applies stacked decorators from top to bottom, in a request-scoped controller too", async () => {
    @Controller({ scope: Scope.REQUEST })
    class Stacked {
      @Get("a") @RateLimit({ name: "own", maxLoad: 4, now }) @RateLimit({ load: 2 }) a(): void {}
    }
    const { statuses } = await serve({ imports: [rateLimit({})], controllers: [Stacked] }, platform());
    expect(await statuses("/a", "/a", "/a")).toEqual([200, 200, 429]);
  });

  it.each([true, false])("charges once, after the auth guard, with globalGuard %s", async (globalGuard) => {
    @Controller()
    @RateLimit({ load: 2 })
    @UseGuards(AuthGuard, RateLimitGuard)
    class Account {
      @Get("me") @UseGuards(RateLimitGuard) me(@Req() request: RateLimitRequest): object {
        return new Plain().plain(request);
      }
    }
    const key = vi.fn((request: SignedIn) => request.user);
    const { get } = await serve(
      { imports: [rateLimit({ maxLoad: 10, key, globalGuard })], controllers: [Account] },
      platform(),
    );
    expect(await (await get("/me", { "x-user": "ada" })).json()).toEqual({ tenant: "ada", remaining: 8 });
    expect(key).toHaveBeenCalledOnce();
  });

  it("stands back for a RateLimitGuard that the app makes global itself", async () => {
    const { get } = await serve(
      {
        imports: [rateLimit({ maxLoad: 10, key: (request: SignedIn) => request.user })],
        controllers: [Plain],
      },
      platform(),
      (app) => app.useGlobalGuards(new AuthGuard(), app.get(RateLimitGuard)),
    );
    expect(await (await get("/plain", { "x-user": "ada" })).json()).toEqual({ tenant: "ada", remaining: 9 });
  });

  it("limits only decorated handlers with globalGuard false", async () => {
    @Controller()
    class Login {
      @Get("login") @RateLimit() login(): void {}
    }
    const { statuses } = await serve(
      { imports: [rateLimit({ maxLoad: 1, globalGuard: false })], controllers: [Login, Plain] },
      platform(),
    );
    expect(await statuses("/login", "/login", "/plain", "/unknown")).toEqual([200, 429, 200, 404]);
  });

  it("keeps refusals from a catch-all filter and the log, and leaves the 404 to that filter", async () => {
    const filter = new CatchAll();
    const { get, logged } = await serve(
      { imports: [rateLimit({ maxLoad: 1 })], controllers: [Plain] },
      platform(),
      (app) => app.useGlobalFilters(filter),
    );
    expect(await (await get("/unknown")).text()).toBe("filtered");
    for (const path of ["/plain", "/unknown"]) {
      const refusal = await get(path);
      expect(refusal.headers.get("content-type")).toBe("application/problem+json");
      expect(refusal.headers.get("retry-after")).toBe("60");
      expect(await refusal.json()).toMatchObject({ status: 429 });
    }
    expect(filter.caught).toEqual([expect.any(NotFoundException)]);
    expect(logged).toEqual([]);
  });

  it("hands the filters an exception that onRefused throws", async () => {
    const onRefused = (): never => {
      throw new HttpException("Slow down", 429);
    };
    const { get } = await serve(
      { imports: [rateLimit({ maxLoad: 1, onRefused })], controllers: [Plain] },
      platform(),
      (app) => app.useGlobalFilters(new CatchAll()),
    );
    await get("/plain");
    const refusal = await get("/plain");
    expect([refusal.status, refusal.headers.get("retry-after")]).toEqual([429, "60"]);
    expect(await refusal.text()).toBe("filtered");
  });

  it("sends the usual body when onRefused only sets a header and returns the response", async () => {
    const module = RateLimitModule.forRoot<RateLimitRequest, Reply>({
      maxLoad: 0,
      onRefused: async (_request, reply) => reply.header("x-plan", "free"),
    });
    const refusal = await (await serve({ imports: [module], controllers: [Plain] }, platform())).get(
      "/plain",
    );
    expect(refusal.headers.get("x-plan")).toBe("free");
    expect(await refusal.json()).toMatchObject({ status: 429 });
  });

  it("ends a response that has started when it refuses", async () => {
    const { get } = await serve(
      { imports: [rateLimit({ maxLoad: 0 })], controllers: [Plain] },
      platform(),
      (app) =>
        app.use((_request: unknown, response: ServerResponse, next: () => void) => {
          response.write("early");
          next();
        }),
    );
    expect(await (await get("/plain")).text()).toBe("early");
  });

  it("counts unknown URLs inside and outside a global prefix", async () => {
    const { statuses } = await serve({ imports: [rateLimit({ maxLoad: 2 })] }, platform(), (app) =>
      app.setGlobalPrefix("api"),
    );
    expect(await statuses("/api/a", "/b", "/api/c", "/d")).toEqual([404, 404, 429, 429]);
  });

  it("sees the end of a request that a later guard or pipe stops", async () => {
    @Controller()
    class Failing {
      @Get("guard") @UseGuards(throwingGuard) guard(): void {}
      @Get("pipe") pipe(@Query("q", throwingPipe) _query: string): void {}
    }
    const { endings, refundWhen } = refundFailures();
    const { statuses } = await serve(
      { imports: [rateLimit({ maxLoad: 1, refundWhen })], controllers: [Failing, Plain] },
      platform(),
    );
    expect(await statuses("/guard", "/pipe", "/plain", "/plain")).toEqual([401, 500, 200, 429]);
    expect(endings).toEqual(ended(401, 500, 200));
  });
});

it.each([1, "10.0.0.0/8"])("under Fastify's trustProxy %j, follows it or warns", async (trustProxy) => {
  @Controller()
  class Addresses {
    @Get() both(@Req() request: RateLimitRequest & { ip: string }): string[] {
      return [request.ip, String(request.rateLimit?.tenant)];
    }
  }
  const warnings = collectWarnings();
  const server = new FastifyAdapter({ trustProxy: trustProxy as string });
  const { get } = await serve({ imports: [rateLimit({})], controllers: [Addresses] }, server);
  const [ip, tenant] = (await (await get("/", from("203.0.113.7"))).json()) as string[];
  // Whether a hop count is believed depends on the release of Fastify.
  const expected = ip === "203.0.113.7" ? [] : [expect.stringMatching(/UNTRUSTED_PROXY.*Loadgate's own/)];
  expect([tenant, warnings]).toEqual([ip, expected]);
});

it("@SkipRateLimit() rejects a map of limit names", () => {
  expect(() => SkipRateLimit({ default: false } as never)).toThrow(/true, false or left out/);
});

describe("RateLimitModule", () => {
  @Injectable()
  class Settings {
    readonly maxLoad = 7;

    async createRateLimitOptions(): Promise<RateLimitModuleOptions> {
      return { maxLoad: this.maxLoad };
    }
  }
  const imports = [moduleOf({ providers: [Settings], exports: [Settings] })];

  it.each<[string, RateLimitModuleAsyncOptions]>([
    [
      "useFactory",
      { imports, inject: [Settings], useFactory: async ({ maxLoad }: Settings) => ({ maxLoad }) },
    ],
    ["useClass", { useClass: Settings }],
    ["useExisting", { imports, useExisting: Settings }],
  ])("takes its options from %s", async (_name, source) => {
    const { get } = await serve({ imports: [RateLimitModule.forRootAsync(source)], controllers: [Plain] });
    expect(await (await get("/plain")).json()).toMatchObject({ remaining: 6 });
  });

  it("says what forRootAsync lacks", () => {
    expect(() => RateLimitModule.forRootAsync({} as never)).toThrow(
      /"useFactory", "useClass" or "useExisting"/,
    );
  });

  it.each([
    [{ globalGuard: "no" }, /"globalGuard" must be true or false/],
    [{ ttl: 60 }, /window/],
    [createLimiter({ maxLoad: 1, window: "1m" }), /not the limiter itself/],
    [{ globalGaurd: false }, /Did you mean "globalGuard"/],
    [[{ maxLoad: 10 }], /several limits go in its "limits"/],
    [undefined, /must be an object/],
  ])("refuses to start with the options %j", async (options, message) => {
    const module = RateLimitModule.forRootAsync({ useFactory: () => options as never });
    await expect(serve({ imports: [module] })).rejects.toThrow(message);
  });

  it("refuses to start with a bad decorator, and says where it is", async () => {
    @Controller({ scope: Scope.REQUEST })
    class Broken {
      @Get() @RateLimit({ load: -1 }) list(): void {}
    }
    await expect(serve({ imports: [rateLimit({})], controllers: [Broken] })).rejects.toMatchObject({
      code: "LOADGATE_INVALID_OPTION",
      message: expect.stringContaining('@RateLimit() on Broken.list: Option "load"'),
    });
  });

  it("injects the guard's limiter into any module, and closes it with the app", async () => {
    @Injectable()
    class Bans {
      constructor(@Inject(RATE_LIMITER) readonly limiter: Limiter) {}
    }
    const { app, statuses } = await serve({
      imports: [rateLimit({}), moduleOf({ providers: [Bans] })],
      controllers: [Plain],
    });
    const { limiter } = app.get(Bans);
    limiter.block("127.0.0.1", "1h");
    expect(await statuses("/plain")).toEqual([429]);
    await app.close();
    expect(limiter.submit("anyone").reason).toBe("closed");
  });

  it("leaves open a limiter that it was given", async () => {
    const limiter = createLimiter({ maxLoad: 5, window: "1m" });
    const { app } = await serve({ imports: [RateLimitModule.forRoot({ limiter })] });
    expect(app.get(RATE_LIMITER)).toBe(limiter);
    await app.close();
    expect(limiter.submit("anyone").accepted).toBe(true);
  });

  it("starts without a budget", async () => {
    const { app } = await serve({ imports: [RateLimitModule.forRoot({ limiter: false })] });
    expect(app.get(RATE_LIMITER)).toBeNull();
  });

  it("follows the order of APP_GUARD providers", async () => {
    const { get } = await serve({
      imports: [rateLimit({ maxLoad: 10, key: (request: SignedIn) => request.user })],
      controllers: [Plain],
      providers: [
        { provide: APP_GUARD, useClass: AuthGuard },
        { provide: APP_GUARD, useClass: RateLimitGuard },
      ],
    });
    expect(await (await get("/plain", { "x-user": "ada" })).json()).toEqual({ tenant: "ada", remaining: 9 });
  });

  it("limits a context of a library's own, such as a chat bot's", async () => {
    @Injectable()
    class Bot {
      reply(): string {
        return "hello";
      }
    }
    const { app } = await serve({ imports: [rateLimit({ maxLoad: 1, key: "route" })], providers: [Bot] });
    const bot = app.get(Bot);
    const unset = undefined;
    const reply = app
      .get(ExternalContextCreator)
      .create(bot, bot.reply, "reply", unset, unset, unset, unset, unset, "bot");
    expect(await reply()).toBe("hello");
    await expect(reply()).rejects.toMatchObject({ status: 429, response: { retryInMs: 60_000 } });
  });

  it("explains a guard made with new", async () => {
    const { statuses, logged } = await serve(
      { imports: [rateLimit({})], controllers: [Plain] },
      undefined,
      (app) => app.useGlobalGuards(new RateLimitGuard()),
    );
    expect(await statuses("/plain")).toEqual([500]);
    expect(String(logged[0])).toContain("app.get(RateLimitGuard)");
  });

  it("lets a decorated controller run without the module, as in a unit test", async () => {
    @Controller()
    class Alone {
      @Get() @RateLimit({ maxLoad: 0 }) list(): void {}
    }
    expect(await (await serve({ controllers: [Alone] })).statuses("/")).toEqual([200]);
  });
});
