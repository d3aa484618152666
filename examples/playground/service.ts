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

/** The two routes that the traffic calls, behind one budget and one shedder. */
export function createService(): Service {
  let switches: Switches = { penalties: false, shedding: true };
  const limiter = createLimiter({ name: "playground", ...BUDGET });
  const key = (req: Request): string | undefined => req.get("x-tenant");

  // It stands in for a database. Like one, it keeps working for clients that have left.
  const pool = createSemaphore({ limit: POOL.size });

  const router = Router();
  router.use(limit({ limiter, key }));
  router.use(
    limit({
      limiter: false,
      shed: true,
      key,
      priority: (req) => (key(req) === "polite" ? "high" : "normal"),
      skip: () => !switches.shedding,
    }),
  );
  router.post("/item", (_req, res) => res.sendStatus(200));
  router.post("/report", (_req, res) =>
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
