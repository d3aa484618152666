import * as fc from "fast-check";
import { expect, test } from "vitest";
import { onClock, used } from "./support/clock.js";
import { thousandths } from "./support/model.js";
import { record } from "./support/record.js";
import { type Scenario, SEEDED, scenarios } from "./support/scenarios.js";

/** The property counts the cases that it judged, so that it cannot pass by meeting none. */
function check(property: (scenario: Scenario) => number): void {
  let cases = 0;
  fc.assert(
    fc.property(scenarios, (scenario) => {
      cases += property(scenario);
    }),
    SEEDED,
  );
  expect(cases).toBeGreaterThan(SEEDED.numRuns);
}

test("at most maxLoad is admitted in any span of a window less a segment, or a whole window if strict", () => {
  check(({ start, limits, steps }) => {
    const { limiter, clock } = onClock({ limits }, start);
    const admitted: { time: number; amount: bigint }[] = [];
    for (const { load, pause } of steps) {
      clock.time += pause;
      if (limiter.submit("a", load).accepted) admitted.push({ time: clock.time, amount: thousandths(load) });
    }
    for (const { maxLoad, window, segments, strict } of limits) {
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

test("a load is charged to all limits or to none", () => {
  check(({ start, limits, steps }) => {
    const { limiter, clock } = onClock(
      { limits: limits.map((limit) => ({ ...limit, penalties: undefined })) },
      start,
    );
    let partlyFitting = 0;
    for (const { tenant, load, pause } of steps) {
      clock.time += pause;
      const before = used(limiter, tenant).map(thousandths);
      const after = before.map((amount) => amount + thousandths(load));
      const fits = limits.map(({ maxLoad }, index) => after[index] <= thousandths(maxLoad));
      const { accepted } = limiter.submit(tenant, load);
      expect(accepted).toBe(!fits.includes(false));
      expect(used(limiter, tenant).map(thousandths)).toEqual(accepted ? after : before);
      if (!accepted && fits.includes(true)) partlyFitting++;
    }
    return partlyFitting;
  });
});

test("a refused load fits after retryInMs and not a millisecond sooner", () => {
  check(({ start, limits, steps }) => {
    const { limiter, clock } = onClock({ limits }, start);
    let retries = 0;
    for (const { tenant, load, pause, pick } of steps) {
      clock.time += pause;
      const { retryInMs } = limiter.submit(tenant, load);
      // Some refusals are left unheeded, so that fines pile up.
      if (!retryInMs || pick % 2 === 0) continue;
      clock.time += retryInMs - 1;
      expect(limiter.probe(tenant, load)).toMatchObject({ accepted: false, retryInMs: 1 });
      clock.time += 1;
      expect(limiter.submit(tenant, load).accepted).toBe(true);
      retries++;
    }
    return retries;
  });
});

test("a client that waits as told is never fined for overhead", () => {
  check(({ start, limits, steps }) => {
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

test("a clock that steps back frees nothing", () => {
  check(({ start, limits, steps }) => {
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
