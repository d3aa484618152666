import { createSemaphore, createThrottle, type Throttle } from "@loadgate/core";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Options, Route } from "./conformance/driver.ts";
import { DRIVERS } from "./conformance/drivers/all.ts";
import { eventually, get, limiterOf, perMinute, serve, used } from "./conformance/fixtures.ts";

/** Holds every write until the emergency is lifted, and no read. */
function holdingWrites(maxWaiters?: number): Throttle {
  const throttle = createThrottle({ memory: false, write: { maxDelay: "1h" }, maxWaiters });
  throttle.forceEmergency(true);
  onTestFinished(() => throttle.close());
  return throttle;
}

const post = (path: string, limit?: Options, handler?: Route["handler"]): Route => ({
  ...get(path, limit, handler),
  method: "POST",
});
const waiting = (throttle: Throttle, count: number): Promise<unknown> =>
  eventually(() => expect(throttle.stats().write.waiting).toBe(count));

describe.for(DRIVERS)("a throttle in $name", (driver) => {
  test("delays a POST once, with no slot held, while a GET passes", async () => {
    const [throttle, concurrency] = [holdingWrites(), createSemaphore({ limit: 1 })];
    const routes = [get("/", { concurrency }), post("/", { throttle, concurrency })];
    const site = await serve(driver, { limiter: false, throttle }, routes);
    const write = site.send("POST", "/");
    await waiting(throttle, 1);
    expect(await site.statuses("/")).toEqual([200]);
    throttle.forceEmergency(false);
    expect((await write).status).toBe(200);
    expect(throttle.stats()).toMatchObject({
      read: { passed: 1, delayed: 0 },
      write: { passed: 1, delayed: 1 },
    });
  });

  test("takes the kind from the route, and lets critical requests and dry runs through", async () => {
    const throttle = holdingWrites();
    const routes = [
      post("/search", { throttle: { throttle, kind: "read" } }),
      post("/critical", { throttle, priority: "critical" }),
      post("/dry", { throttle, dryRun: true }),
    ];
    const site = await serve(driver, { limiter: false }, routes);
    for (const { path } of routes) expect((await site.send("POST", path)).status).toBe(200);
    expect(throttle.stats()).toMatchObject({ read: { passed: 1 }, write: { passed: 0 } });
  });

  test("charges nothing for a full line, a client that leaves, or a close", async () => {
    const [throttle, limiter] = [holdingWrites(1), limiterOf(perMinute(10))];
    let runs = 0;
    const route = get("/", undefined, () => void runs++);
    const site = await serve(driver, { limiter, throttle: { throttle, kind: "write" } }, [route]);
    const call = site.open();
    await waiting(throttle, 1);
    expect(JSON.parse((await site.get()).body)).toMatchObject({ status: 503, reason: "queue-full" });
    call.hangUp();
    await waiting(throttle, 0);
    const last = site.get();
    await waiting(throttle, 1);
    throttle.close();
    expect([(await last).status, runs, await used(limiter), site.errors]).toEqual([503, 0, 0, []]);
  });

  test("must be a throttle", async () => {
    await expect(serve(driver, { throttle: true as never })).rejects.toThrow("createThrottle()");
  });
});
