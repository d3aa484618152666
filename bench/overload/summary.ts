import type { Result } from "./load.ts";

export interface Summary {
  /** Successes per second. */
  readonly goodput: number;
  /** Of successes; `NaN` when there were none. */
  readonly p99Ms: number;
  // Shares of the requests, from 0 to 1.
  readonly served: number;
  readonly refused: number;
  readonly unanswered: number;
  readonly criticalServed: number;
}

function shareOf(results: readonly Result[], test: (result: Result) => boolean): number {
  return results.filter(test).length / results.length;
}

const isServed = ({ status }: Result): boolean => status === 200;

/** Of the requests that were due from second `from` up to second `until`. */
export function summarize(all: readonly Result[], from: number, until: number): Summary {
  const results = all.filter(({ at }) => at >= from && at < until);
  const latencies = Float64Array.from(results.filter(isServed), ({ latencyMs }) => latencyMs).sort();
  return {
    goodput: latencies.length / (until - from),
    p99Ms: latencies[Math.ceil(0.99 * latencies.length) - 1] ?? Number.NaN,
    served: shareOf(results, isServed),
    refused: shareOf(results, ({ status }) => status === 503),
    unanswered: shareOf(results, ({ status }) => status === 0),
    criticalServed: shareOf(
      results.filter(({ isCritical }) => isCritical),
      isServed,
    ),
  };
}
