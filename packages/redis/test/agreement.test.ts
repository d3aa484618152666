import { createLimiter, type Decision, type Limiter, type LimitOptions } from "@loadgate/core";
import * as fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { redisStore } from "../src/index.ts";
import { hasRedis } from "./support/available.ts";
import { connect, type OpenClient } from "./support/clients.ts";
import { type RedisServer, startServer } from "./support/servers.ts";

/** Seeded, so that a failure repeats. `RUNS=20000 SEED=7` searches further. */
const SEEDED = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 800) };

const share = fc.constantFrom(0, 0.1, 0.29, 0.5, 1);
const penalties = fc.record(
  { overstep: share, overstepSpread: share, overhead: share, overheadSpread: share, cap: share },
  { requiredKeys: [] },
);
// Few names and shapes, so that updates often rename a limit or return to an earlier form.
const common = {
  name: fc.constantFrom("a", "b", "c"),
  maxLoad: fc.constantFrom(0, 3, 10, 10, 10, 25.5, 100, 1e12, Infinity),
  window: fc.constantFrom(3, 100, 100, 1001, 1001, 2_592_000_000),
};
const sliding: fc.Arbitrary<LimitOptions> = fc.record({
  ...common,
  segments: fc.constantFrom(1, 7, 20, 20),
  strict: fc.constantFrom(false, false, true),
  penalties: fc.option(penalties, { nil: undefined, freq: 2 }),
});
const approximate: fc.Arbitrary<LimitOptions> = fc.record({
  ...common,
  algorithm: fc.constant("approximate-window"),
});
const bucket: fc.Arbitrary<LimitOptions> = fc.record({
  ...common,
  algorithm: fc.constant("token-bucket"),
  burst: fc.constantFrom(undefined, undefined, 4, 30, 1e12, Infinity),
  initial: fc.constantFrom(undefined, undefined, 0, 2.5),
});
const step = fc.record({
  action: fc.oneof(
    { weight: 10, arbitrary: fc.constant("submit") },
    { weight: 6, arbitrary: fc.constantFrom("probe", "settle", "stats") },
    { weight: 2, arbitrary: fc.constant("update") },
    { weight: 1, arbitrary: fc.constantFrom("block", "reset") },
  ),
  tenant: fc.constantFrom("x", "x", "x", "y"),
  load: fc.constantFrom(1, 1, 1, 2, 3, 5, 10, 0, 0.001, 0.3337, 9e11),
  pause: fc.constantFrom(0, 0, 0, 1, 2, 5, 14, 50, 99, 500, 1e9),
  pick: fc.nat(20),
});

interface Scenario {
  readonly start: number;
  readonly configurations: LimitOptions[][];
  readonly steps: (typeof step extends fc.Arbitrary<infer Step> ? Step : never)[];
}

function scenariosOf(limit: fc.Arbitrary<LimitOptions>): fc.Arbitrary<Scenario> {
  const limits = fc.uniqueArray(limit, { minLength: 1, maxLength: 3, selector: ({ name }) => name });
  return fc.record({
    start: fc.constantFrom(0, 1_800_000_000_123),
    configurations: fc.array(limits, { minLength: 1, maxLength: 4 }),
    steps: fc.array(step, { minLength: 1, maxLength: 60, size: "max" }),
  });
}

const scenario = fc.oneof(
  scenariosOf(sliding),
  scenariosOf(fc.oneof(sliding, approximate)),
  scenariosOf(fc.oneof(sliding, approximate, bucket)),
  scenariosOf(bucket),
);

const isBucket = ({ algorithm }: LimitOptions): boolean => algorithm === "token-bucket";

/** Redis changes a tenant's bucket at its next charge, and memory at once, so both are charged at once. */
async function updateAndCharge(limiter: Limiter<boolean>, limits: LimitOptions[]): Promise<void> {
  const free = await Promise.all(["x", "y"].map((tenant) => limiter.submit(tenant, 0)));
  limiter.update({ limits });
  for (const decision of free) await limiter.settle(decision, 0.001);
}

/** Gives every answer. Unless `isSerial`, calls go out without waiting, and so share batches. */
async function play(
  open: (limits: LimitOptions[], now: () => number) => Limiter<boolean>,
  { start, configurations, steps }: Scenario,
  isSerial: boolean,
): Promise<unknown[]> {
  let time = start;
  const limiter = open(configurations[0], () => time);
  const answers: unknown[] = [];
  let madeNow = 0;
  let limits = configurations[0];
  const made: (Decision | Promise<Decision>)[] = [];
  for (const { action, tenant, load, pause, pick } of steps) {
    // A refund cannot tell whether a charge of the update's own millisecond came before or after it, and
    // then memory's answer depends on when it last swept.
    if (pause > 0) madeNow = 0;
    if (action === "update") made.splice(0, madeNow);
    madeNow = action === "update" ? 0 : madeNow + Number(action === "submit" || action === "probe");
    time += pause;
    if (action === "submit" || action === "probe") {
      const reserves = action === "submit" && pick > 10 && limits.every(isBucket);
      made.unshift(
        reserves ? limiter.reserve(tenant, load, { maxDelay: pick * 50 }) : limiter[action](tenant, load),
      );
      answers.push(Promise.resolve(made[0]).then((decision) => ({ ...decision })));
    } else if (action === "settle" && made.length > 0) {
      answers.push(limiter.settle(await made[pick % Math.min(made.length, 6)], pick % 3 === 0 ? 0 : load));
    } else if (action === "update") {
      limits = configurations[pick % configurations.length];
      if (configurations.flat().some(isBucket)) await updateAndCharge(limiter, limits);
      else limiter.update({ limits });
    } else if (action === "block") answers.push(limiter.block(tenant, pick === 20 ? Infinity : pick * 10));
    else if (action === "reset") answers.push(limiter.reset(tenant));
    else answers.push(limiter.stats(tenant));
    if (isSerial) await answers.at(-1);
  }
  return Promise.all([...answers, limiter.stats("x"), limiter.stats("y")]);
}

describe.skipIf(!hasRedis)("Redis and memory", () => {
  let server: RedisServer;
  let redis: OpenClient;
  let runs = 0;
  beforeAll(async () => {
    server = await startServer();
    redis = await connect("ioredis", server.address);
    // Otherwise calls made together could overtake one that is being sent again with the script's text.
    await createLimiter({
      maxLoad: 1,
      window: 1,
      store: redisStore({ client: redis.client, timeout: "20s" }),
    }).probe("");
  });
  afterAll(async () => {
    await redis?.close();
    await server?.stop();
  });

  test.for([
    ["one by one", true],
    ["in batches", false],
  ] as const)("give the same answers through updates, %s", { timeout: 600_000 }, async ([, isSerial]) => {
    const agree = async (traffic: Scenario): Promise<void> => {
      const store = redisStore({ client: redis.client, prefix: `${runs++}:`, timeout: "20s" });
      const expected = await play((limits, now) => createLimiter({ limits, now }), traffic, true);
      const actual = await play((limits, now) => createLimiter({ limits, now, store }), traffic, isSerial);
      expect(actual).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(scenario, agree), SEEDED);
  });
});
