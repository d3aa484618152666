import assert from "node:assert/strict";
import {
  createLimiter,
  type Decision,
  type LimitOptions,
  type LoadgateError,
  type Store,
} from "@loadgate/core";
import type { Target } from "../target.ts";

/** Where one tenant's value is kept. */
export interface Shelf {
  readonly store: Store;
  /** It reads only the part of a value that a call needs, so damage may show late. */
  readonly isLazy?: boolean;
  get(): Promise<string | undefined>;
  set(value: string): Promise<unknown>;
}

export const LIMITER = "api";
export const TENANT = "ada";
export const START = 1_800_000_000_000;

/** The names are the same throughout, so that each configuration also takes over from the others' state. */
const CONFIGURATIONS: readonly LimitOptions[][] = [
  [{ name: "a", maxLoad: 10, window: "10s", segments: 5, penalties: { overstep: 0.2, overhead: 0.5 } }],
  [
    { name: "a", maxLoad: 10, window: "1m", segments: 7, strict: true },
    { name: "b", maxLoad: 20, window: "1h" },
  ],
  [{ name: "a", maxLoad: 10, window: "10s", algorithm: "token-bucket" }],
  [{ name: "a", maxLoad: 10, window: "10s", algorithm: "approximate-window" }],
];

function assertUnreadable(errors: readonly unknown[]): void {
  assert(errors.length > 0, "It failed without an error.");
  for (const error of errors)
    assert((error as LoadgateError).code === "LOADGATE_UNREADABLE_RECORD", String(error));
}

function assertSound({ accepted, remaining, resetInMs, retryInMs, reason }: Decision): void {
  const isWait = (ms: number | null): boolean => (ms === null ? reason === "blocked" : ms >= 0);
  assert(remaining >= 0 && remaining <= 20, `remaining is ${remaining}.`);
  assert(isWait(resetInMs), `resetInMs is ${resetInMs}.`);
  assert(isWait(retryInMs) && accepted === (retryInMs === 0), `retryInMs is ${retryInMs}, ${reason}.`);
}

/**
 * A value is either left alone with the documented error, or read. If it is read, every operation works,
 * and what they write can be read again.
 */
export async function storedState(shelf: Shelf): Promise<Pick<Target, "samples" | "codes" | "feed">> {
  let time = START;
  const errors: unknown[] = [];
  const open = (limits: LimitOptions[]) => {
    const limiter = createLimiter({ name: LIMITER, limits, store: shelf.store, now: () => time });
    limiter.on("storeError", ({ error }) => errors.push(error));
    return limiter;
  };

  const samples: string[] = [];
  for (const limits of CONFIGURATIONS) {
    const limiter = open(limits);
    await limiter.reset(TENANT);
    for (const [offset, load] of [0, 2500, 4500, 4600].map((ms, index) => [ms, index + 2])) {
      time = START + offset;
      await limiter.submit(TENANT, load);
    }
    samples.push((await shelf.get()) ?? "");
    await limiter.block(TENANT, "1s");
    samples.push((await shelf.get()) ?? "");
    await limiter.close();
  }

  async function readWith(limits: LimitOptions[], value: string): Promise<boolean> {
    await shelf.set(value);
    errors.length = 0;
    time = START + 5000;
    const limiter = open(limits);
    try {
      const first = await limiter.submit(TENANT, 0.5);
      if (first.degraded) {
        assertUnreadable(errors);
        assert((await shelf.get()) === value, "An unreadable value was overwritten.");
        return false;
      }
      if (first.accepted) await limiter.settle(first, 0);
      const second = await limiter.submit(TENANT, 9);
      time += 7000;
      const [third, stats] = await Promise.all([
        limiter.submit(TENANT),
        limiter.stats(TENANT).catch(() => {}),
      ]);
      if (shelf.isLazy && errors.length > 0) {
        assertUnreadable(errors);
        return false;
      }
      assert(stats && errors.length === 0, `It was read, and then failed: ${errors[0]}`);
      for (const decision of [first, second, third]) assertSound(decision);
      for (const { used } of stats.limits) assert(used >= 0 && used < Infinity, `used is ${used}.`);
      return true;
    } finally {
      await limiter.close();
    }
  }

  return {
    samples,
    codes: [],
    async feed(value) {
      for (const limits of CONFIGURATIONS) if (!(await readWith(limits, value))) return false;
      return true;
    },
  };
}
