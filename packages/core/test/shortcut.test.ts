import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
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

test("the shortcut changes no decision, usage or eviction", async () => {
  const { trySubmit } = OpenMemoryStore.prototype;
  let isOn = true;
  const taken = new Map<string, number>();
  vi.spyOn(OpenMemoryStore.prototype, "trySubmit").mockImplementation(function (
    this: OpenMemoryStore,
    ...call
  ) {
    const decision = isOn ? trySubmit.apply(this, call) : undefined;
    const kind = `${(decision as Decision | undefined)?.reason} by ${(call[2] as TenantLimits).limits[0].algorithm}`;
    taken.set(kind, (taken.get(kind) ?? 0) + 1);
    return decision;
  });
  const traffic = fc.array(step, { minLength: 150, maxLength: 200 });
  await fc.assert(
    fc.property(limit, lockout, traffic, fc.boolean(), (options, lockout, steps, varies) => {
      const [quick, plain] = [true, false].map((takesShortcut) => {
        isOn = takesShortcut;
        // A day ends in mid-traffic.
        let time = 86_399_500;
        const limiter = createLimiter({
          ...options,
          maxLoad: varies ? () => options.maxLoad * (1 + ((time >> 6) % 2)) : options.maxLoad,
          lockout,
          logger: { warn: () => {} },
          maxTenants: 3,
          now: () => time,
        });
        const log: unknown[] = [];
        limiter.on("evicted", (event) => log.push(event));
        let last: Decision | undefined;
        for (const { act, tenant, load, plan, laterMs } of steps) {
          time += laterMs;
          if (act === "block") limiter.block(tenant, 10);
          else if (act === "reset") limiter.reset(tenant);
          else if (act === "submit") last = limiter.submit(tenant, load, { plan });
          else if (act === "override") limiter.override(tenant, 6, { for: 10 });
          else if (last) limiter.settle(last, act === "refund" ? 0 : 50);
          log.push({ ...last }, last && LimiterDecision.violatedLimits(last as LimiterDecision));
        }
        return JSON.stringify([log, limiter.stats("a")]);
      });
      expect(quick).toBe(plain);
    }),
    { seed: 7, numRuns: 400 },
  );
  for (const reason of ["accepted", "over-limit"])
    for (const algorithm of ["sliding-window", "token-bucket", "calendar"])
      expect(taken.get(`${reason} by ${algorithm}`), `${reason} by ${algorithm}`).toBeGreaterThan(500);
});
