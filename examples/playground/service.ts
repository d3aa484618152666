import { setTimeout as sleep } from "node:timers/promises";
import { createLimiter, createSemaphore, type Limiter } from "@loadgate/core";
import { limit } from "@loadgate/express";
import { type Request, Router } from "express";
import type { Switches } from "./protocol.ts";
import { BUDGET, POOL } from "./scenarios.ts";

const PENALTIES = { overstep: 0.2, overhead: 0.5 };

export interface Service {
  readonly router: Router;
  readonly limiter: Limiter;
  switches(): Switches;
  flip(changes: Partial<Switches>): void;
}

/** The route that the traffic calls, behind a budget and a shedder. */
export function createService(): Service {
  let switches: Switches = { penalties: false, shedding: true };
  const limiter = createLimiter({ name: "playground", ...BUDGET });
  const key = (req: Request): string | undefined => req.get("x-tenant");
  const withoutShedding = limit({ limiter, key });
  const withShedding = limit({
    limiter,
    key,
    shed: true,
    priority: (req) => (key(req) === "polite" ? "high" : "normal"),
  });

  // It stands in for a database. Like one, it keeps working for clients that have left.
  const pool = createSemaphore({ limit: POOL.size });

  const router = Router();
  router.use((req, res, next) => (switches.shedding ? withShedding : withoutShedding)(req, res, next));
  router.post("/", (_req, res) =>
    pool
      .run(() => sleep(POOL.queryMs), { timeout: POOL.timeoutMs })
      .then(
        () => res.sendStatus(200),
        () => res.sendStatus(500),
      ),
  );

  return {
    router,
    limiter,
    switches: () => switches,
    flip(changes) {
      switches = { ...switches, ...changes };
      limiter.update({ penalties: switches.penalties ? PENALTIES : {} });
    },
  };
}
