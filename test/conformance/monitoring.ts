import { createMonitor, createSemaphore, type Monitor } from "@loadgate/core";
import { describe, expect, test, vi } from "vitest";
import type { Driver } from "./driver.ts";
import {
  collectWarnings,
  eventually,
  from,
  get,
  latch,
  limiterOf,
  PATHS,
  perMinute,
  serve,
} from "./fixtures.ts";

function listen(): { monitor: Monitor; seen: string[] } {
  const monitor = createMonitor();
  const seen: string[] = [];
  monitor.on("decision", ({ name, outcome, reason, load }) =>
    seen.push(`${name} ${outcome} ${reason} ${load}`),
  );
  return { monitor, seen };
}

export function describeMonitoring(driver: Driver): void {
  describe.for(PATHS)("a monitor $path", ({ budget }) => {
    test("counts each request once, under the budget that settled it", async () => {
      const { monitor, seen } = listen();
      const options = { ...budget(20), monitor, shed: true, trustProxy: 1, deny: ["203.0.113.7"] };
      const site = await serve(driver, options, [
        get("/"),
        get("/export", { load: 5 }),
        get("/login", { ...budget(1), name: "login" }),
        get("/health", { skip: () => true }),
        get("/full", { concurrency: 0 }),
      ]);
      await site.statuses("/export", "/health", "/login", "/login", "/full", from("203.0.113.7"));
      await eventually(() =>
        expect(seen.toSorted()).toEqual([
          "default accepted accepted 5",
          "default refused at-capacity 1",
          "default refused denied 1",
          "login accepted accepted 1",
          "login refused over-limit 1",
        ]),
      );
      expect(await monitor.levels()).toContainEqual(
        expect.objectContaining({ name: "login", limits: [{ name: "login", maxLoad: 1 }] }),
      );
    });

    test("counts the load that a request is settled to", async () => {
      const { monitor, seen } = listen();
      const site = await serve(driver, { ...budget(20), monitor }, [
        get("/metered", { load: 2, actualLoad: async () => 7 }),
        get("/unmeasured", { load: 2, actualLoad: () => undefined }),
        get("/refunded", { refundWhen: () => true }),
      ]);
      await site.statuses("/metered", "/unmeasured", "/refunded");
      await eventually(() =>
        expect(seen.toSorted()).toEqual([0, 2, 7].map((load) => `default accepted accepted ${load}`)),
      );
    });

    test("does not count a watched limiter's requests twice", async () => {
      const { monitor, seen } = listen();
      const limiter = limiterOf(budget(5));
      monitor.watch(limiter, "api");
      await (await serve(driver, { limiter, monitor })).get();
      await eventually(() => expect(seen).toEqual(["api accepted accepted 1"]));
    });

    test("counts a client that leaves a queue as abandoned", async () => {
      const { monitor, seen } = listen();
      const slots = createSemaphore({ limit: 0, max: 1 });
      const site = await serve(driver, {
        ...budget(1),
        monitor,
        wait: "1h",
        concurrency: { limit: slots, wait: "1h" },
      });
      const queued = async (): Promise<number[]> => (await monitor.levels()).map((level) => level.queued);
      const forSlot = site.open();
      await eventually(async () => expect(await queued()).toEqual([0, 1]));
      const forBudget = site.open();
      await eventually(async () => expect(await queued()).toEqual([1, 1]));
      forBudget.hangUp();
      await eventually(() => expect(seen).toHaveLength(1));
      forSlot.hangUp();
      await eventually(() => expect(seen).toEqual(Array(2).fill("default abandoned client-gone 1")));
    });
  });

  test("a monitor sums the caps of all tenants, and counts a request that has no budget", async () => {
    const { monitor, seen } = listen();
    const door = latch();
    const concurrency = { limit: 1, perTenant: true };
    const site = await serve(driver, { limiter: false, trustProxy: 1, concurrency, monitor }, [
      get("/", undefined, () => door.opened),
    ]);
    const answers = ["203.0.113.1", "203.0.113.2"].map((address) => site.get("/", from(address)));
    await eventually(async () =>
      expect(await monitor.levels()).toEqual([
        { name: "default", kind: "cap", limits: [], inFlight: 2, queued: 0 },
      ]),
    );
    door.open();
    await Promise.all(answers);
    await eventually(() => expect(seen).toEqual(Array(2).fill("default accepted accepted 1")));
  });

  test("a logger gets a request's warning, once, and the console does not", async () => {
    const printed = collectWarnings();
    const logger = { warn: vi.fn() };
    const site = await serve(driver, { ...perMinute(9), logger }, [get("/", { load: 2 })]);
    await site.statuses(from("203.0.113.1"), from("203.0.113.2"));
    expect(logger.warn.mock.calls).toEqual([
      [{ code: "LOADGATE_UNTRUSTED_PROXY" }, expect.stringContaining("proxy")],
    ]);
    expect(printed).toEqual([]);
  });
}
