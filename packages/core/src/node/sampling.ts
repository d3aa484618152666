import { type Duration, toMilliseconds } from "../shared/duration.js";
import { checkOptions } from "../shared/unknown-options.js";
import type { Logger } from "../shared/warnings.js";

export interface SignalOptions {
  /** The least time between samples. Reads in between give the last one. */
  interval?: Duration;
}

/** Checks a signal's options and gives its interval. `ownOptions` names the rest of them. */
export function readIntervalMs(
  options: SignalOptions,
  ownOptions: readonly string[],
  defaultMs: number,
): number {
  checkOptions(options, ["interval", ...ownOptions]);
  const { interval = defaultMs } = options;
  return toMilliseconds("interval", interval, { minMs: 1, logger: (options as { logger?: Logger }).logger });
}

/** Samples when read, and at most once an interval, so there is no timer to start or to stop. */
export function sampled<Value>(intervalMs: number, sample: (now: number) => Value): () => Value {
  let value: Value;
  let dueAt = -Infinity;
  return (): Value => {
    const now = performance.now();
    if (now >= dueAt) {
      value = sample(now);
      dueAt = now + intervalMs;
    }
    return value;
  };
}
