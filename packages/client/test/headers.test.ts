import { readRateLimit } from "@loadgate/client";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EPOCH, useSimulatedClock } from "./support.ts";

useSimulatedClock();

type Fields = Record<string, string>;
const read = (headers: Fields, status = 200) => readRateLimit({ status, headers: new Headers(headers) });
const inSeconds = (seconds: number): string => String(EPOCH / 1000 + seconds);
const legacy = (reset: string): Fields => ({ "X-RateLimit-Remaining": "17", "X-RateLimit-Reset": reset });

describe("quotas", () => {
  it.each<[string, Fields]>([
    ["draft 12", { RateLimit: '"Minute";a=17;w=23;c=5', "RateLimit-Policy": '"minute";q=120;w=60' }],
    [
      "draft 11",
      { RateLimit: '"minute";r=17;t=23', "RateLimit-Policy": '"day";q=9;w=9, "minute";q=120;w=60' },
    ],
    ["an awkward name", { RateLimit: '"a,\\";r=1"; r=17; t=23', "RateLimit-Policy": '"a,\\";r=1"; q=120' }],
    ["no reset", { RateLimit: '"minute";r=17', "RateLimit-Policy": '"minute";q=120;w=23' }],
    ["draft 7", { RateLimit: "limit=120, remaining=17, reset=23", "RateLimit-Policy": "120;w=60" }],
    ["draft 7 with no reset", { RateLimit: "limit=120, remaining=17", "RateLimit-Policy": "120;w=23" }],
    ["draft 6", { "RateLimit-Limit": "120, 120;w=60", "RateLimit-Remaining": "17", "RateLimit-Reset": "23" }],
    ["legacy", { "X-RateLimit-Limit": "120", ...legacy(inSeconds(23)) }],
    ["used alone", { "X-RateLimit-Limit": "120", "X-RateLimit-Used": "103", "X-RateLimit-Reset": "23" }],
    ["two styles", { RateLimit: "limit=120, remaining=17, reset=23", ...legacy(inSeconds(24)) }],
    [
      "two limiters",
      { "RateLimit-Limit": "9, 120", "RateLimit-Remaining": "50, 17", "RateLimit-Reset": "1, 23" },
    ],
  ])("reads %s", (_, headers) => {
    expect(read(headers).quotas).toMatchObject([{ limit: 120, remaining: 17, resetInMs: 23_000 }]);
  });

  it.each([
    ["23", 23_000],
    [inSeconds(23.123), 23_123],
    [String(EPOCH + 23_000), 23_000],
    [inSeconds(-5), 0],
    ["6m0s", 360_000],
    ["12ms", 12],
    ["Tue, 01 Jan 2030 00:00:23 GMT", 23_000],
    ["2030-01-01T00:00:23Z", 23_000],
    ["-1", undefined],
    ["soon", undefined],
  ])("reads a reset of %s", (reset, ms) => {
    expect(read(legacy(reset)).quotas[0].resetInMs).toBe(ms);
  });

  it("measures points in time on the server's clock", () => {
    const date = new Date(EPOCH - 3_600_000).toUTCString();
    expect(read({ ...legacy(inSeconds(-3590)), date }).quotas[0].resetInMs).toBe(10_000);
    expect(read({ "Retry-After": new Date(EPOCH).toUTCString(), date }, 429).retryAfterMs).toBe(3_600_000);
  });

  it("reads the cost, and several policies", () => {
    expect(read({ RateLimit: '"day";a=900;w=80, "minute";a=17;w=23;c=5' }).quotas).toEqual([
      { name: "minute", remaining: 17, resetInMs: 23_000, cost: 5 },
      { name: "day", remaining: 900, resetInMs: 80_000 },
    ]);
  });

  it("reads OpenAI, and leaves out Azure's -1", () => {
    const headers = {
      "x-ratelimit-remaining-requests": "59",
      "x-ratelimit-reset-requests": "12ms",
      "x-ratelimit-limit-tokens": "150000",
      "x-ratelimit-remaining-tokens": "149984",
      "x-ratelimit-reset-tokens": "6m0s",
    };
    const tokens = { name: "tokens", limit: 150_000, remaining: 149_984, resetInMs: 360_000 };
    expect(read(headers).quotas).toEqual([{ name: "requests", remaining: 59, resetInMs: 12 }, tokens]);
    expect(read({ ...headers, "x-ratelimit-remaining-requests": "-1" }).quotas).toEqual([tokens]);
  });

  it("reads Discord", () => {
    const headers = {
      ...legacy("1470173023.123"),
      "X-RateLimit-Reset-After": "64.57",
      "X-RateLimit-Bucket": "abc",
    };
    expect(read(headers).quotas).toEqual([{ name: "abc", remaining: 17, resetInMs: 64_570 }]);
  });

  it.each([
    ["32/40", { limit: 40, remaining: 8, resetInMs: 16_000 }],
    ["40/40", { limit: 40, remaining: 0, resetInMs: 500 }],
  ])("reads Shopify's %s", (value, quota) => {
    expect(read({ "X-Shopify-Shop-Api-Call-Limit": value }).quotas).toMatchObject([quota]);
  });

  it("reads the plain headers of other HTTP clients", () => {
    const headers = { RateLimit: ['"a";r=1;t=2', '"b";r=3;t=4'], "retry-after": 7, date: undefined };
    expect(readRateLimit({ status: 429, headers })).toMatchObject({
      retryAfterMs: 7000,
      quotas: { length: 2 },
    });
    expect(() => readRateLimit(new Headers() as never)).toThrow(/must be a Response/);
  });

  it("ignores a cached answer", () => {
    expect(read({ ...legacy("23"), Age: "5" }).quotas).toEqual([]);
    expect(read({ ...legacy("23"), Age: "0" }).quotas).toHaveLength(1);
  });
});

describe("refusals", () => {
  const github = { "x-ratelimit-resource": "core", ...legacy(inSeconds(90)) };
  const spent = { ...github, "X-RateLimit-Remaining": "0" };

  it.each<[number, Fields, boolean, number | undefined]>([
    [429, { "Retry-After": "2.0" }, true, 2000],
    [429, { "Retry-After": "Tuesday, 01-Jan-30 00:00:09 GMT" }, true, 9000],
    [429, { "Retry-After": "Tue Jan  1 00:00:09 2030" }, true, 9000],
    [429, { "Retry-After": "1", "retry-after-ms": "120" }, true, 120],
    [429, { "Retry-After": "1", "X-Retry-In": "80" }, true, 80],
    [429, { "Retry-After": "-1" }, true, undefined],
    [429, { "Stripe-Rate-Limited-Reason": "global-rate" }, true, undefined],
    [503, { "Retry-After": "3" }, true, 3000],
    [202, { "Retry-After": "3" }, false, undefined],
    [403, { ...spent, "Retry-After": "3" }, true, 3000],
    [403, spent, true, 90_000],
    [429, github, true, 60_000],
    [403, github, false, undefined],
  ])("reads %i with %j", (status, headers, overloaded, retryAfterMs) => {
    expect(read(headers, status)).toMatchObject({ overloaded, retryAfterMs });
  });
});

describe("absurd fields", () => {
  it("never throw, and give only usable numbers", async () => {
    const pieces = [
      ...'",;=\\/ .-019',
      "r=",
      "t=",
      "a=",
      "c=",
      "remaining=",
      "1e999",
      "9".repeat(30),
      "00:00:00",
      "s",
    ];
    const value = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));
    const names = ["ratelimit", "ratelimit-policy", "retry-after", "date", "x-shopify-shop-api-call-limit"];
    const name = fc.constantFrom(...names, ...Object.keys(legacy("")));
    const property = fc.property(fc.dictionary(name, value), (headers) => {
      const { quotas, retryAfterMs = 0 } = read(headers, 429);
      const numbers = quotas.flatMap(({ remaining, resetInMs = 0, cost = 0 }) => [
        remaining,
        resetInMs,
        cost,
      ]);
      return [retryAfterMs, ...numbers].every((number) => Number.isFinite(number) && number >= 0);
    });
    await fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it("are bounded in length and number", () => {
    const list = (count: number): string =>
      Array.from({ length: count }, (_, n) => `"q${n}";r=${count - n}`).join();
    expect(read({ RateLimit: list(100) }).quotas.map(({ remaining }) => remaining)).toEqual([
      1, 2, 3, 4, 5, 6, 7, 8,
    ]);
    expect(read({ RateLimit: list(10_000) }).quotas).toEqual([]);
  });
});
