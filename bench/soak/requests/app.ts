import { setTimeout as sleep } from "node:timers/promises";
import { createLimiter, createMonitor, createShedder, memoryStore } from "@loadgate/core";
import type { App, Driver, Exchange, Options, Reply } from "../../../test/conformance/driver.ts";

/** Thrown on purpose. Any other error that reaches the framework is a fault. */
export class PlannedFailure extends Error {}

const EVERYONE = "global";
const BY_HEADER = { header: "x-tenant" };
const METERED_LOAD = 3;
/** The made-up signal is over its bound for one such spell in three, so overload comes and goes. */
const SPELL_MS = 1000;

export interface SoakedApp {
  readonly app: App;
  /** Slots held and waiters queued, in every limiter, cap and shedder. */
  occupied(): Promise<{ slots: number; waiters: number }>;
  /** How often each thing that the soak is meant to provoke has happened. */
  happenings(): Record<string, number>;
  /** Load that is charged but should not be, or the other way round. */
  miscounted(): number;
}

async function* trickle(): AsyncIterable<string> {
  for (let chunk = 0; chunk < 3; chunk++) yield await sleep(2, "data: x\n\n");
}

async function handler({ header }: Exchange): Promise<Reply | undefined> {
  const act = header("x-act");
  if (act === "slow" || act === "fail") await sleep(5);
  if (act === "fail") throw new PlannedFailure();
  if (act === "hang") await new Promise(() => {});
  return act === "stream" ? { body: trickle() } : undefined;
}

export function buildApp(driver: Driver): SoakedApp {
  const monitor = createMonitor();
  const refunded = createLimiter({ name: "refunded", maxLoad: 1e9, window: "1d" });
  const metered = createLimiter({ name: "metered", maxLoad: 1e9, window: "1d" });
  const line = createLimiter({ name: "line", maxLoad: 2, window: "40ms" });
  const read = (): number => Number(Math.floor(performance.now() / SPELL_MS) % 3 === 0);
  const shed = createShedder({ maxWait: "20ms", signals: { spell: { read, max: 0.1 } } });
  const counts = { "waits served": 0, "waits left": 0, refunds: 0, "metered costs": 0 };
  line.on("waitSucceeded", () => counts["waits served"]++);
  line.on("waitCancelled", () => counts["waits left"]++);

  const load = async (request: unknown): Promise<number> => {
    if (driver.header(request, "x-act") === "bad-load") throw new PlannedFailure();
    return 2;
  };
  const actualLoad = (): number => {
    counts["metered costs"]++;
    return METERED_LOAD;
  };
  const limits: Record<string, Options | undefined> = {
    "/plain": undefined,
    "/tight": { name: "tight", key: BY_HEADER, maxLoad: 3, window: "1s", penalties: { overstep: 0.2 } },
    "/wait": { limiter: line, key: EVERYONE, wait: "50ms" },
    "/cap": { concurrency: { limit: 2, wait: "10ms", maxQueue: 4 } },
    "/tenant-cap": { concurrency: { limit: 1, perTenant: true, wait: "3ms" } },
    "/shed": { shed },
    "/refund": { limiter: refunded, key: EVERYONE, load, refundWhen: () => ++counts.refunds > 0 },
    "/metered": { limiter: metered, key: EVERYONE, load: 10, actualLoad },
    "/all": {
      name: "all",
      store: memoryStore(),
      algorithm: "token-bucket",
      maxLoad: 400,
      burst: 10,
      window: "1s",
      load,
      wait: "20ms",
      shed,
      concurrency: { limit: 4, wait: "10ms" },
      refundWhen: async ({ status }) => status >= 500,
    },
  };
  // It goes on counting after a client has left.
  const paying = async (exchange: Exchange): Promise<Reply | undefined> => {
    exchange.meter().add(1);
    return handler(exchange).finally(() => exchange.meter().add(1));
  };
  const routes = Object.entries(limits).map(([path, limit]) => ({
    method: "GET" as const,
    path,
    limit,
    handler: path === "/all" ? paying : handler,
  }));

  return {
    app: { limit: { maxLoad: 1e6, window: "1s", key: BY_HEADER, monitor }, routes },
    async occupied() {
      const levels = await monitor.levels();
      return {
        slots: levels.reduce((sum, { inFlight = 0 }) => sum + inFlight, 0),
        waiters: levels.reduce((sum, { queued }) => sum + queued, 0),
      };
    },
    happenings() {
      const { reasons, abandoned } = monitor.snapshot();
      const expected = [
        "over-limit",
        "wait-timeout",
        "at-capacity",
        "too-many-in-flight",
        "overloaded",
      ] as const;
      return {
        ...Object.fromEntries(expected.map((name) => [name, reasons[name] ?? 0])),
        abandoned,
        ...counts,
      };
    },
    miscounted() {
      const [kept, paid] = [refunded, metered].map((limiter) => limiter.stats(EVERYONE).limits[0].used);
      return kept + Math.abs(paid - counts["metered costs"] * METERED_LOAD);
    },
  };
}
