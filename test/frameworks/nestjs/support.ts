import "reflect-metadata";
import type { AddressInfo } from "node:net";
import { RateLimitModule, type RateLimitModuleOptions } from "@loadgate/nestjs";
import {
  type CanActivate,
  type INestApplication,
  type LoggerService,
  Module,
  type ModuleMetadata,
  type PipeTransform,
  type Type,
  UnauthorizedException,
} from "@nestjs/common";
import { type AbstractHttpAdapter, NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { onTestFinished } from "vitest";

/** A clock that stands still on a segment boundary, so a full window of a minute frees in 60,000 ms. */
export const now = (): number => 1_800_000_000_000;

export function rateLimit(options: RateLimitModuleOptions): ReturnType<typeof RateLimitModule.forRoot> {
  return RateLimitModule.forRoot({ now, ...options });
}

export function moduleOf(metadata: ModuleMetadata): Type {
  @Module(metadata)
  class TestModule {}
  return TestModule;
}

export function recordErrors(errors: unknown[]): LoggerService {
  return { log() {}, warn() {}, error: (error: unknown) => errors.push(error) };
}

export interface Served {
  app: INestApplication;
  origin: string;
  /** What Nest logged as an error. */
  logged: unknown[];
  get(path: string, headers?: Record<string, string>): Promise<Response>;
  statuses(...paths: string[]): Promise<number[]>;
}

/** Serves a module on loopback until the test ends. */
export async function serve(
  metadata: ModuleMetadata,
  server: AbstractHttpAdapter = new ExpressAdapter(),
  configure?: (app: INestApplication) => unknown,
): Promise<Served> {
  const logged: unknown[] = [];
  const options = { logger: recordErrors(logged), abortOnError: false, forceCloseConnections: true };
  const app = await NestFactory.create(moduleOf(metadata), server, options);
  await configure?.(app);
  await app.listen(0, "127.0.0.1");
  onTestFinished(() => {
    app.getHttpServer().closeAllConnections();
    return app.close();
  });
  const origin = `http://127.0.0.1:${(app.getHttpServer().address() as AddressInfo).port}`;
  const get: Served["get"] = (path, headers) => fetch(origin + path, { headers });
  const statuses: Served["statuses"] = async (...paths) => {
    const seen: number[] = [];
    for (const path of paths) seen.push((await get(path)).status);
    return seen;
  };
  return { app, origin, logged, get, statuses };
}

export const throwingGuard: CanActivate = { canActivate: () => Promise.reject(new UnauthorizedException()) };
export const refusingGuard: CanActivate = { canActivate: () => false };
export const throwingPipe: PipeTransform = {
  transform() {
    throw new Error("bad input");
  },
};

interface Ending {
  status: number;
  aborted: boolean;
}

/** A `refundWhen` that refunds every failure, and the endings it saw. */
export function refundFailures(): { endings: Ending[]; refundWhen(ending: Ending): boolean } {
  const endings: Ending[] = [];
  return {
    endings,
    refundWhen(ending) {
      endings.push(ending);
      return ending.status !== 200;
    },
  };
}

export function ended(...statuses: number[]): Ending[] {
  return statuses.map((status) => ({ status, aborted: status === 499 }));
}

export const UNAVAILABLE = { code: "SERVICE_UNAVAILABLE", statusCode: 503 };

export const REFUSAL = {
  code: "TOO_MANY_REQUESTS",
  statusCode: 429,
  reason: "over-limit",
  retryInMs: 60_000,
};
