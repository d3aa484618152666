import * as fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { createLimiter, type Decision } from "../src/index.js";
import { LimiterDecision } from "../src/limiter/decision.js";
import type { TenantLimits } from "../src/limiter/tenant-limits.js";
import { OpenMemoryStore } from "../src/stores/memory/open-memory-store.js";

const maxLoad = fc.constantFrom(3, 40, 500, 5000);
const window = fc.constantFrom(100, 333, 1000);
const limit = fc.oneof(
  fc.record({ maxLoad, window, segments: fc.constantFrom(1, 3, 20), strict: fc.boolean() }),
  fc.record({
    maxLoad,
    window,
    algorithm: fc.constant("token-bucket" as const),
    burst: fc.constantFrom(undefined, 4, 60),
    initial: fc.constantFrom(undefined, 2),
  }),
  fc.record({ maxLoad: fc.constantFrom(3, 40), calendar: fc.constant("day" as const) }),
);
const penalties = fc.constantFrom(
  { overstep: 0.2, overhead: 0.5 },
  { overstep: 0.5, cap: 0.1 },
  { overhead: 2, cap: 0, overheadSpread: 0.5 },
);
const fining = fc.record({
  maxLoad: fc.constantFrom(3, 40),
  window,
  segments: fc.constantFrom(1, 3, 20),
  penalties,
});
const lockout = fc.constantFrom(false as const, false as const, { for: 20, after: 8, forgetAfter: 50 });

const step = fc.record({
  act: fc.oneof(
    { arbitrary: fc.constant("submit"), weight: 30 },
    fc.constantFrom("refund", "debt", "block", "reset", "override"),
  ),
  tenant: fc.constantFrom("a", "a", "a", "a", "b", "b", "c", "d"),
  plan: fc.oneof({ arbitrary: fc.constant(undefined), weight: 12 }, fc.constantFrom(8, 100, Infinity)),
  load: fc.constantFrom(1, 1, 1, 0, 0.1, 2, 30),
  laterMs: fc.oneof({ arbitrary: fc.constant(0), weight: 6 }, fc.constantFrom(1, 5, 17, 90, -20)),
});

type Options = typeof limit | typeof fining extends fc.Arbitrary<infer Value> ? Value : never;
const ONE = { minLength: 1, maxLength: 1 };

afterEach(() => vi.restoreAllMocks());

test.each<[string, fc.Arbitrary<Options[]>, string[]]>([
  ["one limit", fc.array(limit, ONE), ["sliding-window", "token-bucket", "calendar"]],
  ["penalties", fc.array(fining, ONE), ["sliding-window"]],
  [
    "several limits",
    fc.array(fc.oneof(limit, limit, fining), { minLength: 2, maxLength: 3 }),
    ["sliding-window", "token-bucket", "calendar"],
  ],
])("the shortcut changes no decision, usage or eviction with %s", (_, limits, algorithms) => {
  const { trySubmit } = OpenMemoryStore.prototype;
  let isOn = true;
  const taken = new Map<string, number>();
  vi.spyOn(OpenMemoryStore.prototype, "trySubmit").mockImplementation(function (
    this: OpenMemoryStore,
    ...call
  ) {
    const decision = isOn ? trySubmit.apply(this, call) : undefined;
    for (const { algorithm } of (call[2] as TenantLimits).limits) {
      const kind = `${(decision as Decision | undefined)?.reason} by ${algorithm}`;
      taken.set(kind, (taken.get(kind) ?? 0) + 1);
    }
    return decision;
  });
  const traffic = fc.array(step, { minLength: 150, maxLength: 200 });
  fc.assert(
    fc.property(limits, lockout, traffic, fc.boolean(), (all, lockout, steps, varies) => {
      const [quick, plain] = [true, false].map((takesShortcut) => {
        isOn = takesShortcut;
        // A day ends in mid-traffic.
        let time = 86_399_500;
        const limiter = createLimiter({
          limits: all.map((options, index) => ({
            ...options,
            name: `limit${index}`,
            maxLoad: varies ? () => options.maxLoad * (1 + ((time >> 6) % 2)) : options.maxLoad,
          })),
          lockout,
          logger: { warn: () => {} },
          maxTenants: 3,
          now: () => time,
        });
        const log: unknown[] = [];
        limiter.on("evicted", (event) => log.push(event));
        limiter.on("penalized", (event) => log.push(event));
        let last: Decision | undefined;
        for (const { act, tenant, load, plan, laterMs } of steps) {
          time += laterMs;
          if (act === "block") limiter.block(tenant, 10);
          else if (act === "reset") limiter.reset(tenant);
          else if (act === "submit") last = limiter.submit(tenant, load, { plan: plan && { limit0: plan } });
          else if (act === "override") limiter.override(tenant, { limit0: 6 }, { for: 10 });
          else if (last) limiter.settle(last, act === "refund" ? 0 : 50);
          log.push({ ...last }, last && LimiterDecision.violatedLimits(last as LimiterDecision));
        }
        return JSON.stringify([log, limiter.stats("a")]);
      });
      expect(quick).toBe(plain);
    }),
    { seed: 7, numRuns: 520 },
  );
  for (const reason of ["accepted", "over-limit"])
    for (const algorithm of algorithms)
      expect(taken.get(`${reason} by ${algorithm}`), `${reason} by ${algorithm}`).toBeGreaterThan(500);
});
