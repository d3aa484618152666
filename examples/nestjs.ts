import "reflect-metadata";
import { RateLimit, RateLimitModule, type RateLimitRequest, SkipRateLimit } from "@loadgate/nestjs";
import { Controller, Get, Headers, HttpCode, Module, Post, Req, UnauthorizedException } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { announce, host, port } from "./listen.ts";

@Controller()
class AppController {
  @Get()
  hello(@Req() request: RateLimitRequest): object {
    return { hello: "world", remaining: request.rateLimit?.remaining };
  }

  @Get("export")
  @RateLimit({ load: 5 })
  export(@Req() request: RateLimitRequest): object {
    return { exported: true, remaining: request.rateLimit?.remaining };
  }

  // A second, tighter budget that only failed logins use up.
  @Post("login")
  @HttpCode(200)
  @RateLimit({ name: "login", maxLoad: 3, window: "1m", refundWhen: ({ status }) => status === 200 })
  login(@Headers("x-password") password?: string): void {
    if (password !== "open sesame") throw new UnauthorizedException();
  }

  @Get("health")
  @SkipRateLimit()
  health(): string {
    return "ok";
  }
}

// Each address may spend 20 units in 10 seconds. An export costs 5, anything else 1.
@Module({ imports: [RateLimitModule.forRoot({ maxLoad: 20, window: "10s" })], controllers: [AppController] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: ["error", "warn"] });
await app.listen(port, host);
announce(app.getHttpServer().address());
