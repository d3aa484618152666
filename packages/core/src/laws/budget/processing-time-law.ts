import { checkInteger, checkNumber } from "../../shared/checks.js";
import { checkedClock, readClock } from "../../shared/clock.js";
import { type Duration, toMilliseconds } from "../../shared/duration.js";
import { checkOptions } from "../../shared/unknown-options.js";
import type { ConcurrencyLaw } from "../concurrency/concurrency-law.js";
import type { BudgetLaw, LatencySample } from "./budget-law.js";
import { checkLoad, clamp, createChanges, LARGEST_LOAD, SMALLEST_LOAD, toThousandths } from "./law-parts.js";
import { checkSample, MEAN_OPTIONS, type MeanOptions, MovingMean, readMeanOptions } from "./moving-mean.js";

/*
 * The input is the processing time of finished work, and the state is its mean over the last `meanOver`
 * samples. Each sample sets factor = estimate / mean, kept within `maxFactor` of 1 either way: work that
 * takes twice as long as estimated halves the limits.
 *
 * - `maxLoad` is its base times the factor, at once.
 * - `burst` and `parallelism` follow a damped factor, which moves the share `damping` of the way on each
 *   sample. Parallelism itself changes the processing time, so undamped it could oscillate.
 * - While learning, for the first `learningSamples`, every limit is at its highest, so that a cold start's
 *   slow samples refuse nobody.
 * - A failure counts only if it was slower than the mean. Quick errors would otherwise raise the limits.
 * - After `forgetAfter` without a sample, both factors return to 1.
 */

/** The value while work takes as long as estimated. `min` and `max` apply in addition to `maxFactor`. */
export type BaseValue = number | { base: number; min?: number; max?: number };

/**
 * An adapter's own `algorithm`, `burst`, `wait` or `concurrency` beats the law's. It reads the last two at start-up,
 * so when a function picks the limiter, pass `wait: law.maxWaitMs` and `concurrency: law.parallelism` yourself.
 */
export interface ProcessingTimeLawOptions extends MeanOptions {
  /** How long the work should take. */
  estimate: Duration;
  maxLoad: BaseValue;
  /** Makes the limit a token bucket. */
  burst?: BaseValue;
  /** Caps the requests in flight. */
  parallelism?: BaseValue;
  /** Nothing moves further than this many times above or below its base. Default 100. */
  maxFactor?: number;
  /** The share of the way to their goal that burst and parallelism move on each sample. Default 0.5. */
  damping?: number;
  /** Until this many samples are in, every limit stands at its highest and `minWait` is off. Default 0. */
  learningSamples?: number;
  /** Holds each request at least this long. Default 0. */
  minWait?: Duration;
  /** How long a request may wait for budget, and for a slot. Default 0. */
  maxWait?: Duration;
}

export interface ProcessingTimeStats {
  readonly isLearning: boolean;
  readonly meanMs: number | undefined;
  /** The estimate over the mean, within `maxFactor`. */
  readonly factor: number;
  readonly maxLoad: number;
  readonly burst: number | undefined;
  readonly parallelism: number | undefined;
}

export interface ProcessingTimeLaw extends BudgetLaw {
  (tenant?: string): number;
  observe(sample: LatencySample): void;
  stats(): ProcessingTimeStats;
}

const OPTIONS = [
  ...["estimate", "maxLoad", "burst", "parallelism", "maxFactor", "damping", "learningSamples"],
  ...["minWait", "maxWait", ...MEAN_OPTIONS],
];
const LARGEST_COUNT = 1e9;

/** Gives the value for a factor. Burst and parallelism are whole, and never fall below 1. */
function compileScale(name: string, value: BaseValue, isWhole: boolean): (factor: number) => number {
  const [least, most] = isWhole ? [1, LARGEST_COUNT] : [SMALLEST_LOAD, LARGEST_LOAD];
  const check = isWhole ? checkInteger : checkLoad;
  const given =
    typeof value === "object" && value !== null ? value : { base: check(name, value, least, most) };
  checkOptions(given, ["base", "min", "max"], `${name}.`);
  const { base, min = least, max = most } = given;
  check(`${name}.base`, base, least, most);
  check(`${name}.min`, min, least, base);
  check(`${name}.max`, max, base, most);
  const round = isWhole ? Math.round : toThousandths;
  return (factor): number => round(clamp(base * factor, min, max));
}

/**
 * A `maxLoad` that follows estimated over mean processing time, as Cilium's API limiter does. It can move
 * burst and parallelism too.
 *
 * @example
 * processingTimeLaw({ estimate: "2s", maxLoad: 30, burst: 4, parallelism: 4, maxWait: "15s" })
 */
export function processingTimeLaw(options: ProcessingTimeLawOptions): ProcessingTimeLaw {
  checkOptions(options, OPTIONS);
  const { maxFactor = 100, damping = 0.5, learningSamples = 0, minWait = 0, maxWait } = options;
  const estimateMs = toMilliseconds("estimate", options.estimate, { minMs: 1, doubtBelowMs: 0 });
  const maxLoadAt = compileScale("maxLoad", options.maxLoad, false);
  const [burstAt, parallelismAt] = (["burst", "parallelism"] as const).map((name) =>
    options[name] === undefined ? undefined : compileScale(name, options[name], true),
  );
  checkNumber("maxFactor", maxFactor, 1, 1e6);
  checkNumber("damping", damping, 0, 1);
  let samplesToLearn = checkInteger("learningSamples", learningSamples, 0, LARGEST_COUNT);
  const minWaitMs = toMilliseconds("minWait", minWait);
  checkNumber("minWait", minWaitMs, 0, 86_400_000);
  const maxWaitMs =
    maxWait === undefined ? undefined : toMilliseconds("maxWait", maxWait, { minMs: minWaitMs });
  const settings = readMeanOptions(options);
  const now = checkedClock(readClock(options.now));
  const changes = createChanges(options.logger);
  let mean = new MovingMean(settings);
  let factor = 1;
  /** The damped factor. Each step starts from its last value, so it converges on `factor`. */
  let slowFactor = 1;
  let isFedDirectly = false;
  let state = describe();

  function describe(): ProcessingTimeStats {
    const isLearning = samplesToLearn > 0;
    const [quick, slow] = isLearning ? [maxFactor, maxFactor] : [factor, slowFactor];
    const limits = { maxLoad: maxLoadAt(quick), burst: burstAt?.(slow), parallelism: parallelismAt?.(slow) };
    return { isLearning, meanMs: mean.value, factor, ...limits };
  }

  function publish(): void {
    const before = state;
    state = describe();
    const { maxLoad, burst, parallelism } = state;
    if (maxLoad !== before.maxLoad || burst !== before.burst || parallelism !== before.parallelism)
      changes.emit({ maxLoad, previous: before.maxLoad });
  }

  function current(): ProcessingTimeStats {
    if (mean.isStale(now())) {
      mean = new MovingMean(settings);
      factor = slowFactor = 1;
      publish();
    }
    return state;
  }

  function learn({ latencyMs, failed }: LatencySample): void {
    current();
    // Any sample shortens the learning phase, or a service that only fails would stay in it.
    if (samplesToLearn > 0) samplesToLearn--;
    if (!failed || latencyMs > (mean.value ?? estimateMs)) {
      factor = clamp(estimateMs / mean.add(latencyMs, now()), 1 / maxFactor, maxFactor);
      slowFactor += damping * (factor - slowFactor);
    }
    publish();
  }

  function observe(sample: LatencySample): void {
    checkSample(sample);
    isFedDirectly = true;
    learn(sample);
  }

  const parallelism: ConcurrencyLaw = {
    limit: (): number => current().parallelism ?? Infinity,
    // When an adapter also calls `observe` on the law itself, the same work must not count twice.
    observe({ latencyMs, dropped }): void {
      if (!isFedDirectly) learn({ latencyMs, failed: dropped });
    },
  };
  const law = Object.assign((): number => current().maxLoad, {
    on: changes.on,
    observe,
    stats: (): ProcessingTimeStats => ({ ...current() }),
    burst: burstAt && ((): number => current().burst ?? 1),
    parallelism: parallelismAt && parallelism,
    maxWaitMs,
  });
  return Object.defineProperty(law, "minWaitMs", { get: (): number => (state.isLearning ? 0 : minWaitMs) });
}
