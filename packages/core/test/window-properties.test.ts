import * as fc from "fast-check";
import { expect, test } from "vitest";
import { onClock, used } from "./support/clock.js";
import { DAY_MS, thousandths } from "./support/model-accounts.js";
import { record } from "./support/record.js";
import { SCENARIOS, type Scenario, SEEDED } from "./support/scenarios.js";

/** The property counts the cases that it judged, so that it cannot pass by meeting none. */
async function check(
  scenarios: fc.Arbitrary<Scenario>,
  property: (scenario: Scenario) => number,
): Promise<void> {
  let cases = 0;
  await fc.assert(
    fc.property(scenarios, (scenario) => {
      cases += property(scenario);
    }),
    SEEDED,
  );
  expect(cases).toBeGreaterThan(SEEDED.numRuns);
}

test("at most maxLoad is admitted in any span of a window less a segment, or a whole window if strict", async () => {
  await check(SCENARIOS.sliding, ({ start, limits, steps }) => {
    const { limiter, clock } = onClock({ limits }, start);
    const admitted: { time: number; amount: bigint }[] = [];
    for (const { load, pause } of steps) {
      clock.time += pause;
      if (limiter.submit("a", load).accepted) admitted.push({ time: clock.time, amount: thousandths(load) });
    }
    for (const { maxLoad, window, segments = 20, strict } of limits) {
      const segmentsInSpan = strict ? segments : segments - 1;
      for (const first of admitted) {
        const total = admitted
          .filter(
            ({ time }) => time >= first.time && (time - first.time) * segments <= window * segmentsInSpan,
          )
          .reduce((sum, { amount }) => sum + amount, 0n);
        expect(total).toBeLessThanOrEqual(thousandths(maxLoad));
      }
    }
    return admitted.length;
  });
});

test("a token bucket lets at most its burst and its refill go ahead in any span, reservations included", async () => {
  await check(SCENARIOS.buckets, ({ start, limits: [limit], steps }) => {
    const { limiter, clock } = onClock({ limits: [limit] }, start);
    const due: { time: number; amount: bigint }[] = [];
    for (const { action, load, pause } of steps) {
      clock.time += pause;
      const { accepted, delayMs } = limiter.reserve("a", load, {
        maxDelay: action === "reserve" ? "10d" : 0,
      });
      if (accepted && load > 0) due.push({ time: clock.time + delayMs, amount: thousandths(load) });
    }
    const { maxLoad, burst = maxLoad, window } = limit;
    for (const [index, first] of due.entries()) {
      let total = 0n;
      for (const { time, amount } of due.slice(index)) {
        total += amount;
        // A delay is rounded up to a whole millisecond, which can bring two loads that much closer.
        const refill = (BigInt(time - first.time + 1) * thousandths(maxLoad)) / BigInt(window);
        expect(total).toBeLessThanOrEqual(thousandths(burst) + refill);
      }
    }
    return due.length;
  });
});

test("a token bucket whose maxLoad and burst keep changing admits no more than their highest values allow", async () => {
  await check(SCENARIOS.buckets, ({ start, limits: [{ maxLoad, burst = maxLoad, window }], steps }) => {
    let share = 1;
    const { limiter, clock } = onClock(
      { algorithm: "token-bucket", window, maxLoad: () => maxLoad * share, burst: () => burst * share },
      start,
    );
    let [total, accepted] = [0n, 0];
    for (const { load, pause, pick } of steps) {
      clock.time += Math.floor(pause / 8);
      share = [1, 0.1, 1, 0.5, 0][pick % 5];
      if (!limiter.submit("a", load).accepted) continue;
      total += thousandths(load);
      accepted++;
      const refill = (BigInt(clock.time - start) * thousandths(maxLoad)) / BigInt(window);
      expect(total).toBeLessThanOrEqual(thousandths(burst) + refill);
    }
    return accepted;
  });
});

test("an approximate window admits at most maxLoad between two of its boundaries", async () => {
  await check(SCENARIOS.approximate, ({ start, limits: [limit], steps }) => {
    const { limiter, clock } = onClock({ limits: [limit] }, start);
    const totals = new Map<number, bigint>();
    for (const { load, pause } of steps) {
      clock.time += pause;
      const index = Math.floor(clock.time / limit.window);
      if (limiter.submit("a", load).accepted)
        totals.set(index, (totals.get(index) ?? 0n) + thousandths(load));
    }
    for (const total of totals.values()) expect(total).toBeLessThanOrEqual(thousandths(limit.maxLoad));
    return totals.size;
  });
});

test("a load is charged to all limits or to none", async () => {
  await check(SCENARIOS.mixed, ({ start, limits, steps }) => {
    const { limiter, clock } = onClock(
      { limits: limits.map((limit) => ({ ...limit, penalties: undefined })) },
      start,
    );
    let partlyFitting = 0;
    for (const { tenant, load, pause } of steps) {
      clock.time += pause;
      const before = used(limiter, tenant).map(thousandths);
      const after = before.map((amount) => amount + thousandths(load));
      const fits = limits.map(({ maxLoad, burst = maxLoad }, index) => after[index] <= thousandths(burst));
      const { accepted } = limiter.submit(tenant, load);
      expect(accepted).toBe(!fits.includes(false));
      expect(used(limiter, tenant).map(thousandths)).toEqual(accepted ? after : before);
      if (!accepted && fits.includes(true)) partlyFitting++;
    }
    return partlyFitting;
  });
});

test("a refused load fits after retryInMs and not a millisecond sooner", async () => {
  await check(SCENARIOS.mixed, ({ start, limits, steps }) => {
    const { limiter, clock } = onClock({ limits }, start);
    let retries = 0;
    for (const { tenant, load, pause, pick } of steps) {
      clock.time += pause;
      const { retryInMs } = limiter.submit(tenant, load);
      // Some refusals are left unheeded, so that fines pile up.
      if (!retryInMs || pick % 2 === 0) continue;
      // After a day away, a tenant can be new again to a bucket with `initial`.
      if (retryInMs > DAY_MS && limits.some(({ initial }) => initial !== undefined)) continue;
      clock.time += retryInMs - 1;
      expect(limiter.probe(tenant, load)).toMatchObject({ accepted: false, retryInMs: 1 });
      clock.time += 1;
      expect(limiter.submit(tenant, load).accepted).toBe(true);
      retries++;
    }
    return retries;
  });
});

test("a client that waits as told is never fined for overhead", async () => {
  await check(SCENARIOS.sliding, ({ start, limits, steps }) => {
    const { limiter, clock } = onClock(
      { limits: limits.map((limit) => ({ ...limit, penalties: { ...limit.penalties, overhead: 1 } })) },
      start,
    );
    const fines = record(limiter, "penalized");
    let waits = 0;
    for (const { load, pause } of steps) {
      const { retryInMs } = limiter.submit("a", load);
      clock.time += retryInMs || pause;
      if (retryInMs) waits++;
    }
    expect(fines.filter(({ kind }) => kind === "overhead")).toEqual([]);
    return waits;
  });
});

test("a clock that steps back frees nothing", async () => {
  await check(SCENARIOS.sliding, ({ start, limits, steps }) => {
    const { limiter, clock } = onClock({ limits }, start);
    let stepsBack = 0;
    for (const { load, pause, pick } of steps) {
      const before = used(limiter, "a").map(thousandths);
      const goesBack = pick % 3 === 0 && pause > 0;
      clock.time += goesBack ? -pause * (1 + (pick % 4)) : pause;
      if (goesBack) expect(used(limiter, "a").map(thousandths)).toEqual(before);
      const { accepted } = limiter.submit("a", load);
      if (!goesBack || load === 0) continue;
      const fits = limits.every(
        ({ maxLoad }, index) => before[index] + thousandths(load) <= thousandths(maxLoad),
      );
      expect(accepted).toBe(fits);
      stepsBack++;
    }
    return stepsBack;
  });
});

test("a clock that steps back frees nothing that a charge has seen, under any algorithm", async () => {
  await check(SCENARIOS.mixed, ({ start, limits, steps }) => {
    const { limiter, clock } = onClock({ limits }, start);
    let stepsBack = 0;
    for (const { load, pause } of steps) {
      clock.time += pause;
      if (load === 0 || !limiter.submit("a", load).accepted) continue;
      const before = used(limiter, "a");
      clock.time -= pause * 2;
      for (const [index, after] of used(limiter, "a").entries())
        expect(after).toBeGreaterThanOrEqual(before[index]);
      clock.time += pause * 2;
      stepsBack++;
    }
    return stepsBack;
  });
});
