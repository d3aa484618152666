import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { createLimiter, type Decision } from "../src/index.js";
import { LimiterDecision } from "../src/limiter/decision.js";
import { OpenMemoryStore } from "../src/stores/memory/open-memory-store.js";

const limit = fc.record({
  maxLoad: fc.constantFrom(3, 40, 500, 5000),
  window: fc.constantFrom(100, 333, 1000),
  segments: fc.constantFrom(1, 3, 20),
  strict: fc.boolean(),
  penalties: fc.constantFrom(
    {},
    {},
    { overstep: 0.2, overhead: 0.5, overstepSpread: 0.5 },
    { overstep: 0.2, overhead: 2, cap: 0.1 },
  ),
});

const step = fc.record({
  act: fc.oneof(
    { arbitrary: fc.constant("submit"), weight: 30 },
    fc.constantFrom("refund", "debt", "block", "reset"),
  ),
  tenant: fc.constantFrom("a", "a", "a", "a", "b", "b", "c", "d"),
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
    const kind = `${(decision as Decision | undefined)?.reason} by ${call[2].maxima.length}`;
    taken.set(kind, (taken.get(kind) ?? 0) + 1);
    return decision;
  });
  const traffic = fc.array(step, { minLength: 150, maxLength: 200 });
  await fc.assert(
    fc.property(
      fc.array(limit, { minLength: 1, maxLength: 2 }),
      traffic,
      fc.boolean(),
      (limits, steps, varies) => {
        const [quick, plain] = [true, false].map((takesShortcut) => {
          isOn = takesShortcut;
          let time = 1_000_000;
          const limiter = createLimiter({
            limits: limits.map((each, index) => ({
              ...each,
              name: `limit ${index}`,
              maxLoad: varies
                ? (tenant) =>
                    tenant === "b" && index > 0 ? Infinity : each.maxLoad * (1 + ((time >> 6) % 2))
                : each.maxLoad,
            })),
            maxTenants: 3,
            now: () => time,
          });
          const log: unknown[] = [];
          limiter.on("evicted", (event) => log.push(event));
          let last: Decision | undefined;
          for (const { act, tenant, load, laterMs } of steps) {
            time += laterMs;
            if (act === "block") limiter.block(tenant, 10);
            else if (act === "reset") limiter.reset(tenant);
            else if (act === "submit") last = limiter.submit(tenant, load);
            else if (last) limiter.settle(last, act === "refund" ? 0 : 50);
            log.push({ ...last }, last && LimiterDecision.violatedLimits(last as LimiterDecision));
          }
          return JSON.stringify([log, limiter.stats("a")]);
        });
        expect(quick).toBe(plain);
      },
    ),
    { seed: 7, numRuns: 200 },
  );
  for (const kind of ["accepted by 1", "accepted by 2", "over-limit by 1", "over-limit by 2"])
    expect(taken.get(kind), kind).toBeGreaterThan(500);
});
