import { createSemaphore, type Priority } from "@loadgate/core";
import { limit } from "@loadgate/hono";
import type { Context, Hono, MiddlewareHandler } from "hono";
import { StagedShedder } from "../conformance/shedders.ts";

/** Adds the usual answers behind a middleware, under a prefix. */
type AddAnswers = (prefix: string, limited: MiddlewareHandler) => void;

const BRIEF_WAIT_MS = 500;

const sleep = (ms: number): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, ms));

/** Adds routes behind shedders and caps, whose stats are at `/stats/:name`. */
export function addAdmission(app: Hono, addAnswers: AddAnswers): void {
  const priority = (c: Context): Priority | undefined => c.req.query("priority") as Priority | undefined;
  const [healthy, overloaded, full] = [new StagedShedder(), new StagedShedder(), new StagedShedder()];
  const [capped, lined] = [createSemaphore({ limit: 1 }), createSemaphore({ limit: 1 })];
  const sources = { healthy: healthy.shedder, full: full.shedder, capped, lined };
  app.get("/stats/:name", (c) => c.json(sources[c.req.param("name") as keyof typeof sources].stats()));
  app.get("/stage", async (c) => {
    await overloaded.overload();
    // One slot is left for requests to share.
    (await full.fill("GET /full/slow")).pop()?.release("ignored");
    return c.text("staged");
  });

  addAnswers("/default", limit({ limiter: false, shed: true }));
  addAnswers("/healthy", limit({ limiter: false, shed: healthy.shedder }));
  addAnswers("/overloaded", limit({ maxLoad: 1, now: () => 0, shed: overloaded.shedder, priority }));
  addAnswers("/full", limit({ limiter: false, shed: full.shedder, priority }));
  addAnswers("/capped", limit({ limiter: false, concurrency: capped }));
  addAnswers("/lined", limit({ limiter: false, concurrency: { limit: lined, wait: "1m" }, priority }));
  const briefly = limit({ limiter: false, concurrency: { limit: lined, wait: BRIEF_WAIT_MS } });
  app.get("/brief/yielding", briefly, async (c) => {
    while (lined.stats().queued === 0) await sleep(5);
    return c.text("ok");
  });
  app.get("/brief/outlasting", briefly, (c) => sleep(BRIEF_WAIT_MS + 20).then(() => c.text("ok")));
  const key = (c: Context): string | undefined => c.req.query("tenant");
  addAnswers("/tenants", limit({ limiter: false, key, concurrency: { limit: 1, perTenant: true } }));
}
