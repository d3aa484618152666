import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Fleet, spend } from "./fleet.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const BURST = 2000;
const PER_MS = 2;
const BUCKET = { algorithm: "token-bucket", maxLoad: PER_MS * 1000, window: "1s", burst: BURST } as const;
const STEP_MS = 5;
const STEPS = 1000;

/** Three processes each send `perStep(step)` loads of 1. Gives the number admitted in each step, and the calls. */
async function simulate(
  perStep: (step: number) => number,
): Promise<{ admitted: number[]; requests: number; calls: number }> {
  const fleet = new Fleet(BUCKET);
  const members = [1, 2, 3].map((latencyMs) => Object.assign(fleet.join(), { latencyMs }));
  const admitted = Array<number>(STEPS).fill(0);
  let requests = 0;
  for (let step = 0; step < STEPS; step++) {
    for (const { limiter } of members) {
      for (let left = perStep(step); left > 0; left--, requests++)
        void limiter.submit("hot").then(({ accepted }) => accepted && admitted[step]++);
    }
    await vi.advanceTimersByTimeAsync(STEP_MS);
  }
  await vi.advanceTimersByTimeAsync(100);
  return { admitted, requests, calls: members.reduce((sum, { calls }) => sum + calls, 0) };
}

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

test("below the rate nothing is refused, and few decisions take a call", async () => {
  const { admitted, requests, calls } = await simulate(() => 3);
  expect(sum(admitted)).toBe(requests);
  expect(calls).toBeLessThan(requests / 20);
});

test.for<[string, (step: number) => number]>([
  ["twice the rate", () => 7],
  ["a burst after a quiet spell", (step) => (step < 450 ? 1 : step < 460 ? 150 : 4)],
])("under %s, no span admits more than the bucket and the slices", async ([, perStep]) => {
  const { admitted } = await simulate(perStep);
  // The most by which any span exceeds the refill, found as a queue that drains at the rate.
  let [backlog, most] = [0, 0];
  for (const count of admitted) {
    backlog = Math.max(0, backlog - PER_MS * STEP_MS) + count;
    most = Math.max(most, backlog);
  }
  expect(most).toBeGreaterThan(BURST * 0.85);
  expect(most).toBeLessThanOrEqual(BURST * (1 + 3 * 0.05));
  expect(sum(admitted)).toBeLessThanOrEqual(BURST + PER_MS * STEP_MS * STEPS);
});

test("one process spends exactly the burst, and hears of a low balance on the way", async () => {
  const member = new Fleet({ ...BUCKET, lowBalance: 1000 }).join();
  const onLow = vi.fn();
  member.limiter.on("lowBalance", onLow);
  expect([await spend(member, "hot", 999), onLow.mock.calls.length]).toEqual([999, 0]);
  expect([await spend(member, "hot", 2), onLow.mock.calls.length]).toEqual([2, 1]);
  expect(await spend(member, "hot", 1500)).toBe(999);
});

test("a reservation beyond the slice gets the store's delay, which the slice does not lengthen", async () => {
  const member = new Fleet(BUCKET).join();
  await spend(member, "hot", 1000);
  expect(await member.limiter.reserve("hot", 1200, { maxDelay: "1s" })).toMatchObject({
    accepted: true,
    delayMs: 100,
  });
});
