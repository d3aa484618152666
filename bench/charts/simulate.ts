import { createLimiter, type LimiterOptions } from "@loadgate/core";

export interface Sender {
  /** Requests a second, each of load 1, at a given second. */
  rate(second: number): number;
  /** Whether it pauses after a refusal for as long as it is told. */
  readonly waits?: boolean;
}

/** One entry for each second. */
export interface History {
  readonly accepted: number[];
  /** The first limit's usage at the end of the second, fines included. */
  readonly used: number[];
}

/** Runs one evenly sending client against a real limiter on a simulated clock. */
export function simulate(options: LimiterOptions, sender: Sender, seconds: number): History {
  let now = 0;
  const client = createLimiter({ ...options, store: undefined, now: () => now }).forTenant();
  const history: History = { accepted: [], used: [] };
  let due = 0;
  for (let second = 0; second < seconds; second++) {
    const last = second * 1000 + 999;
    let accepted = 0;
    while (Math.floor(due) <= last) {
      now = Math.floor(due);
      const decision = client.submit();
      if (decision.accepted) accepted++;
      if (!decision.accepted && sender.waits) due = now + (decision.retryInMs ?? Infinity);
      else due += 1000 / sender.rate(second);
    }
    now = last;
    history.accepted.push(accepted);
    history.used.push(client.stats().limits[0].used);
  }
  return history;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The sum of each value and those before it, `count` in all. */
export function trailingSums(values: readonly number[], count: number): number[] {
  return values.map((_, index) => sum(values.slice(Math.max(0, index + 1 - count), index + 1)));
}
