import { createLimiter, type Limiter, type LimiterOptions } from "../../src/index.js";

/** A boundary of every segment whose length divides an hour. */
export const START = 1_800_000_000_000;

export interface Clock {
  time: number;
}

/** A limiter on a clock that only the test moves. */
export function onClock(options: LimiterOptions, time: number = START): { limiter: Limiter; clock: Clock } {
  const clock: Clock = { time };
  return { limiter: createLimiter({ ...options, store: undefined, now: () => clock.time }), clock };
}

export function used(limiter: Limiter, tenant: string): number[] {
  return limiter.stats(tenant).limits.map((limit) => limit.used);
}
