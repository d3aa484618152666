import { describe, expect, test } from "vitest";
import { createGate, meterOf } from "../../src/http/index.js";
import { createLimiter, type LimiterOptions } from "../../src/index.js";
import { START } from "../support/clock.js";
import { faultyStore } from "../support/faulty-store.js";

function inOutage(options: LimiterOptions) {
  const clock = { time: START };
  const store = Object.assign(faultyStore(), { health: "rejects" as "rejects" | "well" });
  const limiter = createLimiter({ ...options, store, now: () => clock.time });
  limiter.on("storeError", () => {});
  return { limiter, clock, store };
}

describe("debt that the store fails to take", () => {
  test("is counted locally when a stream pays as it goes", async () => {
    const { limiter } = inOutage({ maxLoad: 100, window: "1h" });
    const ignore = (): undefined => undefined;
    const gate = createGate<object>(
      {
        method: () => "GET",
        url: () => "/",
        route: ignore,
        header: ignore,
        socketAddress: ignore,
        proxyTrust: () => "none",
        trustedAddress: ignore,
        setHeader: ignore,
        removeHeader: ignore,
        expose: ignore,
        onEnd: ignore,
      },
      { limiter, key: "global" },
    );
    const request = {};
    expect(await gate.check(request, undefined)).toBeUndefined();
    await meterOf(request).settle(0);
    await meterOf(request).settle(150);
    expect(await gate.check({}, undefined)).toMatchObject({ status: 429, decision: { degraded: true } });
  });

  test.each([
    ["local", { accepted: true, remaining: 59 }],
    [{ local: 0.25 }, { reason: "over-limit" }],
    ["allow", { accepted: true, remaining: 99 }],
  ] as const)("of a decision from before the outage, under %j", async (onStoreError, expected) => {
    const { limiter, store } = inOutage({ maxLoad: 100, window: "1h", onStoreError });
    store.health = "well";
    const decision = await limiter.submit("a", 10);
    store.health = "rejects";
    await limiter.settle(decision, 50);
    expect(await limiter.submit("a")).toMatchObject({ ...expected, degraded: true });
  });

  test("is dropped if the limits were replaced meanwhile", async () => {
    const { limiter, store } = inOutage({ maxLoad: 100, window: "1h" });
    store.health = "well";
    const decision = await limiter.submit("a", 10);
    store.health = "rejects";
    const settled = limiter.settle(decision, 50);
    limiter.update({ algorithm: "token-bucket" });
    await settled;
    expect(await limiter.submit("a")).toMatchObject({ remaining: 99, degraded: true });
  });
});

describe("a local share", () => {
  const onStoreError = { local: 0.1 };

  test("of a token bucket keeps refilling at that share after an update", async () => {
    const { limiter, clock } = inOutage({
      algorithm: "token-bucket",
      maxLoad: 100,
      window: "10s",
      onStoreError,
    });
    await limiter.submit("a", 10);
    limiter.update({ maxWaiters: 5 });
    clock.time += 1000;
    expect(await limiter.submit("a", 10)).toMatchObject({ accepted: false, remaining: 1, retryInMs: 9000 });
  });

  test("that a tenant has used up keeps its shelter in a flood of keys just as full", async () => {
    const { limiter } = inOutage({ maxLoad: 100, window: "1h", maxTenants: 8, onStoreError });
    await limiter.submit("heavy", 10);
    for (let index = 0; index < 200; index++) await limiter.submit(`flood-${index}`, 10);
    expect(await limiter.submit("heavy")).toMatchObject({ reason: "over-limit" });
  });
});
