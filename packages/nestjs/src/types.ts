import type { Decision } from "@loadgate/core";
import type { HttpOptions } from "@loadgate/core/http";
import type { ExecutionContext, FactoryProvider, ModuleMetadata, Type } from "@nestjs/common";

declare global {
  namespace Express {
    interface Request {
      /** The latest decision on this request. Absent when it was skipped. */
      rateLimit?: Decision;
    }
  }
}

declare module "fastify" {
  interface FastifyRequest {
    /** The latest decision on this request. Absent when it was skipped. */
    rateLimit?: Decision;
  }
}

/**
 * What a callback can rely on in every transport. Over HTTP it is the platform's own request. For a
 * resolver or a message it also shows the fields of the HTTP request or handshake behind it, if any.
 */
export interface RateLimitRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** The handler and its arguments. Absent for a URL that no route matches. */
  executionContext?: ExecutionContext;
  /** The latest decision on this request. Absent when it was skipped. */
  rateLimit?: Decision;
}

/** A callback's `response` is `undefined` in a call that has no HTTP response. */
export type RateLimitOptions<Request = RateLimitRequest, Response = unknown> = HttpOptions<Request, Response>;

export interface RateLimitModuleOptions<Request = RateLimitRequest, Response = unknown>
  extends RateLimitOptions<Request, Response> {
  /** `false` limits only the handlers under `@RateLimit()` or `RateLimitGuard`. Default `true`. */
  globalGuard?: boolean;
}

export interface RateLimitOptionsFactory<Request = RateLimitRequest, Response = unknown> {
  createRateLimitOptions():
    | RateLimitModuleOptions<Request, Response>
    | Promise<RateLimitModuleOptions<Request, Response>>;
}

export type RateLimitModuleAsyncOptions<Request = RateLimitRequest, Response = unknown> = Pick<
  ModuleMetadata,
  "imports"
> &
  (
    | Pick<FactoryProvider<RateLimitModuleOptions<Request, Response>>, "useFactory" | "inject">
    | { useClass: Type<RateLimitOptionsFactory<Request, Response>> }
    | { useExisting: Type<RateLimitOptionsFactory<Request, Response>> | string | symbol }
  );
