import { AsyncLocalStorage, createHook } from "node:async_hooks";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Limiter } from "@loadgate/core";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Client } from "./client.ts";
import type { Driver, Route } from "./driver.ts";
import { clientOf, eventually, get, limiterOf, PATHS } from "./fixtures.ts";

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

const ROUTES: Route[] = [
  get("/", { load: 2, refundWhen: () => false }),
  get("/wait", { load: 2, wait: "1h" }),
];

/** One request that passes, one that is refused, and one that waits and hangs up. */
async function endInEveryWay(client: Client, limiter: Limiter<boolean>): Promise<void> {
  expect(await client.statuses("/", "/")).toEqual([200, 429]);
  const call = client.open("/wait");
  const stopListening = limiter.on("waitStarted", call.hangUp);
  await new Promise((resolve) => limiter.on("waitCancelled", resolve));
  stopListening();
}

export function describeLifetime(driver: Driver): void {
  describe.skipIf(driver.lacksConnection).for(PATHS)("lifetime $path", ({ budget }) => {
    test("nothing keeps an ended request or its async context alive", async () => {
      const limiter = limiterOf(budget(3));
      const storage = new AsyncLocalStorage<object>();
      const traces: WeakRef<object>[] = [];
      const key = (request: unknown): string => {
        const context = {};
        storage.enterWith(context);
        traces.push(new WeakRef(request as object), new WeakRef(context));
        return "ada";
      };
      const app = await driver.start({ limit: { limiter, key }, routes: ROUTES });
      onTestFinished(() => app.close());
      await endInEveryWay(clientOf(driver, app), limiter);
      expect(traces).toHaveLength(6);
      await eventually(() => {
        collectGarbage();
        expect(traces.map((trace) => trace.deref() !== undefined)).not.toContain(true);
      });
      expect((await limiter.stats("ada")).limits[0].used).toBe(2);
    });

    test("a limiter that is never closed leaves no timer to keep the process alive", async () => {
      const inApp = new AsyncLocalStorage<true>();
      const timers = new Map<number, NodeJS.Timeout>();
      let started = 0;
      const hook = createHook({
        init(id, type, _trigger, resource) {
          if (type !== "Timeout" || !inApp.getStore()) return;
          timers.set(id, resource as NodeJS.Timeout);
          started++;
        },
        destroy: (id) => void timers.delete(id),
      }).enable();
      onTestFinished(() => void hook.disable());
      await inApp.run(true, async () => {
        const limiter = limiterOf(budget(3));
        const key = (): string => {
          inApp.enterWith(true);
          return "ada";
        };
        const app = await driver.start({ limit: { limiter, key }, routes: ROUTES });
        await endInEveryWay(clientOf(driver, app), limiter).finally(() => app.close());
      });
      // The waiter's own timer shows that the watch works.
      expect(started).toBeGreaterThan(0);
      await eventually(() => expect([...timers.values()].filter((timer) => timer.hasRef())).toHaveLength(0));
    });
  });
}
