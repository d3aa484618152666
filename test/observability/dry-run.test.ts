import { createLimiter, createMonitor, type Decision, memoryStore } from "@loadgate/core";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { Driver, Route } from "../conformance/driver.ts";
import { expressDriver } from "../conformance/drivers/express.ts";
import { fastifyDriver } from "../conformance/drivers/fastify.ts";
import { Clock, eventually, get, latch, serve } from "../conformance/fixtures.ts";

const TENANTS = ["ada", "bob", "cy", "mallory"];
const steps = fc.array(
  fc.record({
    afterMs: fc.constantFrom(0, 0, 10, 50, 300),
    tenant: fc.constantFrom(...TENANTS),
    path: fc.constantFrom("/", "/export", "/huge", "/login", "/login", "/slow", "/slow", "/health"),
    fails: fc.boolean(),
    endsSlowWork: fc.constantFrom(true, false, false, false, false, false, false, false),
  }),
  { minLength: 250, maxLength: 250 },
);
const [TRAFFIC] = await fc.sample(steps, { seed: 6, numRuns: 1, unbiased: true });

/** Plays the traffic. A request's fate is what its client got, or in a dry run what its handler was told. */
async function play(driver: Driver, dryRun: boolean, hasStore: boolean) {
  const clock = new Clock();
  const common = { now: clock.now, window: "2s", penalties: { overstep: 0.2, overhead: 0.5 } };
  const [app, login] = [12, 2].map((maxLoad) =>
    createLimiter({
      ...common,
      maxLoad,
      name: `max ${maxLoad}`,
      store: hasStore ? memoryStore() : undefined,
    }),
  );
  const monitor = createMonitor();
  const reported: string[] = [];
  monitor.on("decision", ({ name, tenant, load, reason }) =>
    reported.push([name, tenant, load, reason].join()),
  );

  let door = latch();
  let onHandler = (_decision: Decision | undefined): void => {};
  const handler =
    (isSlow: boolean): Route["handler"] =>
    async ({ decision, header }) => {
      onHandler(decision);
      if (isSlow) await door.opened;
      return { status: header("fails") === "true" ? 401 : 200 };
    };
  const key = (request: unknown) => driver.header(request, "tenant");
  const site = await serve(
    driver,
    { limiter: app, key, deny: ["mallory"], skipPaths: ["/health"], concurrency: 3, dryRun, monitor },
    [
      get("/", undefined, handler(false)),
      get("/health", undefined, handler(false)),
      get("/export", { load: 5 }, handler(false)),
      get("/huge", { load: 13 }, handler(false)),
      get(
        "/login",
        { limiter: login, key: "global", refundWhen: ({ status }) => status === 200, dryRun },
        handler(false),
      ),
      get("/slow", { load: 2, concurrency: { limit: 1, perTenant: true } }, handler(true)),
    ],
  );

  const fates: string[] = [];
  let counted = 0;
  let held = 0;
  for (const { afterMs, tenant, path, fails, endsSlowWork } of TRAFFIC) {
    clock.elapsedMs += afterMs;
    const handled = new Promise<Decision | undefined>((resolve) => {
      onHandler = (decision) => {
        if (path === "/slow") held++;
        resolve(decision);
      };
    });
    const refused = site.get(path, { tenant, fails: String(fails) }).then(({ status, body }) => {
      if (status === 200 || status === 401) return handled;
      expect(dryRun).toBe(false);
      return JSON.parse(body) as Decision;
    });
    const { reason = "skipped", retryInMs } = (await Promise.race([handled, refused])) ?? {};
    // A cap's retry time is random.
    fates.push(reason === "over-limit" ? `${reason} ${retryInMs}` : reason);
    if (path !== "/health") counted++;
    if (endsSlowWork) {
      door.open();
      [door, held] = [latch(), 0];
    }
    await eventually(() => expect(reported).toHaveLength(counted - held));
  }
  door.open();
  await eventually(() => expect(reported).toHaveLength(counted));
  const usage = await Promise.all([...TENANTS.map((tenant) => app.stats(tenant)), login.stats("global")]);
  return { fates, reported: reported.sort(), usage, snapshot: monitor.snapshot() };
}

test.for([
  { driver: expressDriver, hasStore: false },
  { driver: expressDriver, hasStore: true },
  { driver: fastifyDriver, hasStore: false },
])(
  "a dry run reports exactly what enforcement refuses ($driver.name, store: $hasStore)",
  { timeout: 120_000 },
  async ({ driver, hasStore }) => {
    const { snapshot: enforced, ...real } = await play(driver, false, hasStore);
    const { snapshot: dry, ...rehearsed } = await play(driver, true, hasStore);
    expect(rehearsed).toEqual(real);
    expect(dry).toMatchObject({ refused: 0, wouldRefuse: enforced.refused, penalties: enforced.penalties });
    expect(enforced.penalties).toBeGreaterThan(0);
    expect(Object.keys(enforced.reasons).sort()).toEqual([
      "at-capacity",
      "denied",
      "never-fits",
      "over-limit",
      "too-many-in-flight",
    ]);
  },
);
