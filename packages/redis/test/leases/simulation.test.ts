import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Fleet, START } from "./fleet.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const MAX_LOAD = 4000;
const WINDOW_MS = 2000;
const SEGMENT_MS = 200;
const SHARE = 0.05;
const RUN_MS = 3 * WINDOW_MS;
const STEP_MS = 5;
const MEAN_LOAD = 1.5;

interface Result {
  readonly process: number;
  readonly load: number;
  readonly askedAt: number;
  readonly heardAt: number;
  readonly accepted: boolean;
}

interface Scenario {
  /** Each process's demand at a time, as a share of the limit's rate. */
  readonly demand: (ms: number) => number[];
  readonly killFirstAt?: number;
  readonly leases?: false;
}

function seeded(seed: number): () => number {
  let state = seed * 7919;
  return (): number => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

async function simulate(seed: number, scenario: Scenario): Promise<{ results: Result[]; calls: number }> {
  const random = seeded(seed);
  const fleet = new Fleet({ maxLoad: MAX_LOAD, window: WINDOW_MS, segments: WINDOW_MS / SEGMENT_MS });
  const members = scenario.demand(0).map(() => fleet.join(scenario.leases ?? { share: SHARE }));
  for (const member of members) member.latencyMs = 1 + Math.floor(random() * 3);
  const results: Result[] = [];
  for (let ms = 0; ms < RUN_MS; ms += STEP_MS) {
    if (ms === scenario.killFirstAt) members[0].link = "lost";
    for (const [process, share] of scenario.demand(ms).entries()) {
      if (members[process].link === "lost") continue;
      const expected = (share * MAX_LOAD * STEP_MS) / WINDOW_MS / MEAN_LOAD;
      for (let left = Math.floor(expected + random()); left > 0; left--) {
        const load = 0.5 * (1 + Math.floor(random() * 5));
        void members[process].limiter.submit("hot", load).then(({ accepted }) => {
          if (members[process].link === "lost") return;
          results.push({ process, load, askedAt: ms, heardAt: Date.now() - START, accepted });
        });
      }
    }
    await vi.advanceTimersByTimeAsync(STEP_MS);
  }
  await vi.advanceTimersByTimeAsync(100);
  return { results, calls: members.reduce((sum, { calls }) => sum + calls, 0) };
}

function admitted(results: Result[], counts: (result: Result) => boolean = () => true): number {
  return results.reduce((sum, result) => (result.accepted && counts(result) ? sum + result.load : sum), 0);
}

const windowStart = (ms: number): number => (Math.floor(ms / SEGMENT_MS) + 1) * SEGMENT_MS - WINDOW_MS;

const UNEVEN = [0.7, 0.2, 0.07, 0.03];
const scaled = (factor: number): number[] => UNEVEN.map((share) => share * factor);
const OVERLOADS: Record<string, Scenario> = {
  "uneven demand at twice the limit": { demand: () => scaled(2) },
  "a burst that moves between processes": {
    demand: (ms) => UNEVEN.map((_, process) => (Math.floor(ms / 330) % 4 === process ? 1.5 : 0.02)),
  },
  "the busiest process killed": { demand: () => [1.5, 1, 0.4, 0.1], killFirstAt: 250 },
};

test.for(Object.keys(OVERLOADS).flatMap((name) => [1, 2].map((seed) => [name, seed] as const)))(
  "the error stays within its bounds: %s, seed %i",
  async ([name, seed]) => {
    const { results, calls } = await simulate(seed, OVERLOADS[name]);
    // A decision takes effect somewhere between its asking and its answer, so each side counts only what is sure.
    for (let from = 0; from < RUN_MS; from += SEGMENT_MS) {
      const inWindow = admitted(
        results,
        ({ askedAt, heardAt }) => askedAt >= from && heardAt < from + WINDOW_MS,
      );
      expect(inWindow).toBeLessThanOrEqual(MAX_LOAD);
    }
    const refusals = results.filter(({ accepted }) => !accepted);
    expect(refusals.length).toBeGreaterThan(500);
    const accepted = results.filter((result) => result.accepted);
    for (const refusal of refusals.filter((_, index) => index % 5 === 0)) {
      const from = windowStart(refusal.askedAt);
      const used = admitted(
        accepted,
        ({ askedAt, heardAt }) => heardAt >= from && askedAt <= refusal.heardAt,
      );
      expect(used + refusal.load).toBeGreaterThan(MAX_LOAD * (1 - 3 * SHARE));
    }
    expect(admitted(results)).toBeGreaterThan(3 * MAX_LOAD * 0.95);
    expect(calls).toBeLessThan(results.length / 3);
  },
);

test.for([1, 2, 3])("uneven demand under the limit is never refused, seed %i", async (seed) => {
  const { results, calls } = await simulate(seed, { demand: () => scaled(0.88) });
  expect(results.length).toBeGreaterThan(6000);
  expect(results.filter(({ accepted }) => !accepted)).toEqual([]);
  expect(calls).toBeLessThan(results.length / 5);
});

test("over the limit, each process gets about what it would without leases", async () => {
  const demand = (): number[] => scaled(1.5);
  const leased = await simulate(1, { demand });
  const plain = await simulate(1, { demand, leases: false });
  for (const index of UNEVEN.keys()) {
    const [got, due] = [leased, plain].map(({ results }) =>
      admitted(results, ({ process }) => process === index),
    );
    expect(got / due).toBeGreaterThan(0.9);
  }
});
