import {
  RateLimit,
  type RateLimitModuleOptions,
  type RateLimitRequest,
  SkipRateLimit,
} from "@loadgate/nestjs";
import { type CanActivate, Controller, Get, UnauthorizedException } from "@nestjs/common";
import { APP_GUARD } from "@nestjs/core";
import { RouterExecutionContext } from "@nestjs/core/router/router-execution-context.js";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { recordingLogger } from "../conformance/combining/support.ts";
import { collectWarnings, eventually } from "../conformance/fixtures.ts";
import { rateLimit, serve } from "./nestjs/support.ts";

type Authenticated = RateLimitRequest & { user?: { id: string } };

@Controller()
class Home {
  @Get("me")
  @RateLimit({ load: 2 })
  me(): string {
    return "ok";
  }

  @Get("report")
  @RateLimit({ key: "global", maxLoad: 1, window: "1h" })
  report(): string {
    return "ok";
  }

  @Get("health")
  @SkipRateLimit()
  health(): string {
    return "ok";
  }
}

describe.for([
  ["Express", () => new ExpressAdapter()],
  ["Fastify", () => new FastifyAdapter()],
] as const)("on %s", ([, server]) => {
  async function behindAuth(
    options: RateLimitModuleOptions<Authenticated>,
    rejects: "throws" | "false" = "throws",
  ) {
    let asked = 0;
    const auth: CanActivate = {
      canActivate(context) {
        asked++;
        const request = context.switchToHttp().getRequest<Authenticated>();
        const id = new URL(request.url, "http://app.test").searchParams.get("user");
        if (id) Object.assign(request.headers, { "x-user": id });
        if (id) request.user = { id };
        else if (rejects === "throws") throw new UnauthorizedException();
        return id !== null;
      },
    };
    const providers = [{ provide: APP_GUARD, useValue: auth }];
    const site = await serve({ imports: [rateLimit(options)], controllers: [Home], providers }, server());
    return { ...site, asked: () => asked };
  }

  it("counts what the root module's global guard rejects, and then spares that guard", async () => {
    const site = await behindAuth({ maxLoad: 3 });
    expect(await site.statuses("/me", "/me", "/me", "/me?user=ada")).toEqual([401, 401, 429, 429]);
    expect([site.asked(), site.logged]).toEqual([2, []]);
  });

  it.for([
    ["throws", 401],
    ["false", 403],
  ] as const)("still gives a key the user of that guard, when it %s", async ([rejects, status]) => {
    const site = await behindAuth({ maxLoad: 2, key: (request) => request.user?.id }, rejects);
    expect(await site.statuses("/me", "/me", "/me", "/health")).toEqual([status, status, 429, status]);
    expect(await site.statuses("/me?user=ada", "/me?user=ada", "/me?user=bob")).toEqual([200, 429, 200]);
    expect(site.logged).toEqual([]);
  });

  it("still gives a key the header that the guard sets", async () => {
    const site = await behindAuth({ maxLoad: 2, key: { header: "x-user" } });
    expect(await site.statuses("/me?user=ada", "/me?user=ada", "/me?user=bob")).toEqual([200, 429, 200]);
  });

  it("keeps what that guard rejects out of a route's budget for all customers", async () => {
    const site = await behindAuth({ maxLoad: 4 });
    expect(await site.statuses("/report", "/report", "/report?user=ada")).toEqual([401, 401, 200]);
    expect(await site.statuses("/report?user=bob", "/report", "/report")).toEqual([429, 401, 429]);
  });

  it("keeps that guard's answer, and warns, when a key cannot do without the user", async () => {
    const logger = recordingLogger();
    const site = await behindAuth({ key: (request) => (request.user as { id: string }).id, logger });
    expect([await site.statuses("/me"), logger.codes]).toEqual([[401], ["LOADGATE_CALLBACK_FAILED"]]);
  });

  it("ends a refused request's handler, around which tracing puts its span", async () => {
    let open = 0;
    const { create } = RouterExecutionContext.prototype;
    const spy = vi.spyOn(RouterExecutionContext.prototype, "create");
    spy.mockImplementation(function (this: RouterExecutionContext, ...parameters) {
      const handler = create.apply(this, parameters);
      return (...args) => {
        open++;
        return handler(...args).finally(() => open--);
      };
    });
    onTestFinished(() => spy.mockRestore());
    const site = await serve({ imports: [rateLimit({ maxLoad: 2 })], controllers: [Home] }, server());
    expect(await site.statuses("/me", "/me", "/nowhere")).toEqual([200, 429, 429]);
    await eventually(() => expect([open, site.logged]).toEqual([0, []]));
  });
});

it("warns once of @RateLimit() without the module", async () => {
  const warnings = collectWarnings();
  const site = await serve({ controllers: [Home] });
  expect(await site.statuses("/me", "/me")).toEqual([200, 200]);
  expect(warnings).toEqual([expect.stringMatching(/LOADGATE_NO_MODULE.*forRoot/)]);
});
