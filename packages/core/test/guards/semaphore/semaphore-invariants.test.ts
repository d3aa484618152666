import * as fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createSemaphore, type Permit, RefusedError } from "../../../src/index.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const RUNS = { seed: 20_260_101, numRuns: 300 };
const orders = fc.constantFrom("fifo" as const, "lifo" as const, "priority" as const);
const ask = fc.record({
  weight: fc.constantFrom(0.1, 1, 1, 2, 5),
  priority: fc.integer({ min: -2, max: 2 }),
  partition: fc.constantFrom("a", "b", undefined),
  timeout: fc.constantFrom(0, 10, 100, undefined),
});
const steps = fc.array(
  fc.oneof(
    { weight: 5, arbitrary: fc.record({ ask }) },
    { weight: 3, arbitrary: fc.record({ release: fc.nat() }) },
    fc.record({ abort: fc.nat() }),
    fc.record({ resize: fc.nat(8) }),
    fc.record({ wait: fc.nat(60) }),
  ),
  { maxLength: 80, size: "max" },
);

test("any history keeps the limit and the queue bound, and answers every waiter", async () => {
  const property = fc.asyncProperty(orders, fc.nat(6), steps, async (order, maxQueue, history) => {
    const semaphore = createSemaphore({ limit: 5, max: 8, order, maxQueue, partitions: { a: 0.5, b: 0.3 } });
    const held: { permit: Permit; weight: number }[] = [];
    const waiting = new Set<AbortController>();
    const surprises: unknown[] = [];
    for (const step of history) {
      const earlier = new Set(held);
      if ("ask" in step) {
        const controller = new AbortController();
        waiting.add(controller);
        semaphore
          .acquire({ ...step.ask, signal: controller.signal })
          .then(
            (permit) => held.push({ permit, weight: step.ask.weight }),
            (error) => error instanceof RefusedError || error === "gone" || surprises.push(error),
          )
          .finally(() => waiting.delete(controller));
      }
      if ("release" in step) held.splice(step.release % held.length, 1)[0]?.permit.release();
      if ("abort" in step) [...waiting][step.abort % waiting.size]?.abort("gone");
      if ("resize" in step) semaphore.resize(step.resize);
      await vi.advanceTimersByTimeAsync("wait" in step ? step.wait : 0);

      const heldWeight = held.reduce((sum, { weight }) => sum + weight, 0);
      const waiters = waiting.size;
      // `stats` serves the queue, so a missed wake-up shows as a difference here.
      const { limit, inFlight, queued } = semaphore.stats();
      expect(inFlight).toBeCloseTo(heldWeight, 9);
      expect(queued).toBe(waiters);
      expect(queued).toBeLessThanOrEqual(maxQueue);
      expect(vi.getTimerCount()).toBeLessThanOrEqual(queued);
      if (held.some((entry) => !earlier.has(entry))) expect(inFlight).toBeLessThanOrEqual(limit);
    }
    semaphore.resize(8);
    do {
      held.pop()?.permit.release();
      await vi.advanceTimersByTimeAsync(0);
    } while (held.length > 0);
    expect([waiting.size, semaphore.stats().inFlight, vi.getTimerCount(), surprises]).toEqual([0, 0, 0, []]);
  });
  await fc.assert(property, RUNS);
});

test("a backlogged partition reaches its share and keeps it, whatever the borrowers do", async () => {
  const borrowers = fc.array(fc.integer({ min: 1, max: 10 }), { minLength: 20, maxLength: 40 });
  const property = fc.asyncProperty(orders, borrowers, async (order, weights) => {
    const semaphore = createSemaphore({ limit: 10, order, partitions: { own: 0.4, other: 0.3 } });
    const held: Permit[] = [];
    const keep = (permit: Permit): number => held.push(permit);
    for (const weight of weights) semaphore.acquire({ weight, partition: "other", priority: 9 }).then(keep);
    for (let count = 0; count < 200; count++) semaphore.acquire({ partition: "own" }).then(keep);
    for (let turn = 0; turn < 40; turn++) {
      await vi.advanceTimersByTimeAsync(0);
      held.shift()?.release();
      const { inFlight, partitions } = semaphore.stats();
      expect(inFlight).toBeLessThanOrEqual(10);
      // Ten releases end whatever was borrowed before the partition had a backlog.
      if (turn >= 10) expect(partitions.own.inFlight).toBeGreaterThanOrEqual(4);
    }
  });
  await fc.assert(property, { ...RUNS, numRuns: 100 });
});
