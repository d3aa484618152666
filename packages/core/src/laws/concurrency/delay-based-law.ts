import { checkInteger, checkOptionalFunction } from "../../shared/checks.js";
import type { ConcurrencyLaw, Sample } from "./concurrency-law.js";
import type { Range, RangeOptions } from "./range.js";
import { type LatencyRange, type Round, Rounds } from "./rounds.js";

export interface DelayLawOptions extends RangeOptions {
  /** The mean number of rounds between measurements of the unloaded latency. Default 30. */
  probeEvery?: number;
  /** From 0 to 1. It spreads probes, so that instances do not all probe at once. Default `Math.random`. */
  random?: () => number;
}

export const DELAY_LAW_OPTIONS: readonly string[] = ["probeEvery", "random"];

/** The two formulas in which Vegas and Gradient2 differ. */
export interface DelayRule {
  /** Moves the estimate of unloaded latency after an ordinary round. */
  baseline(baselineMs: number, latencyMs: number, isLimitInUse: boolean): number;
  /** `ratio` is the unloaded latency over the present one: 1 or more means no queue. */
  step(limit: number, ratio: number): number;
}

/** With more drops than this, low latency among the survivors is no reason to grow. */
const TOLERATED_DROPS = 0.05;
/** Baseline over present latency. From here up, the difference is taken for noise and not for a queue. */
export const UNQUEUED_RATIO = 0.9;

/**
 * The control loop of Vegas and Gradient2. Its input is a round of samples (see `Rounds`). It compares the
 * round's latency with a baseline, the latency without load, and lets the rule step the limit.
 *
 * Latency under load includes the queue that the limit itself allows. A baseline that followed it would
 * rise, which would raise the limit, and so on for ever. So the baseline is measured again by a probe:
 *
 * - "steady": one step each round. After 0.5 to 1.5 × `probeEvery` rounds a probe starts.
 * - "draining": one round at half the limit, whose samples still include the old queue.
 * - "measuring": one more round at half the limit, whose latency becomes the baseline.
 *
 * With the default of 30, probes take about one round in 16. In every phase, drops cut the limit by half of
 * their share, so a round of nothing but drops halves it. The limit grows only while half of it is in use,
 * since a limit that is never approached has not been tested.
 */
export class DelayBasedLaw implements ConcurrencyLaw {
  readonly #range: Range;
  readonly #rule: DelayRule;
  readonly #drawGap: () => number;
  readonly #rounds = new Rounds();
  #limit: number;
  #baselineMs: number | undefined;
  #phase: "steady" | "draining" | "measuring" = "steady";
  #roundsToProbe: number | undefined;

  constructor(options: DelayLawOptions, range: Range, rule: DelayRule) {
    const { probeEvery = 30, random = Math.random } = options;
    checkInteger("probeEvery", probeEvery, 4, 1_000_000);
    checkOptionalFunction("random", random);
    this.#drawGap = (): number => probeEvery * (0.5 + random());
    this.#range = range;
    this.#rule = rule;
    this.#limit = range.initial;
  }

  limit(): number {
    return Math.floor(this.#phase === "steady" ? this.#limit : this.#range.clamp(this.#limit / 2));
  }

  observe(sample: Sample): void {
    const round = this.#rounds.add(sample);
    if (round === undefined) return;
    const { latency, droppedShare } = round;
    let next = this.#limit;
    if (this.#phase === "draining") {
      this.#phase = "measuring";
    } else if (this.#phase === "measuring") {
      this.#baselineMs = latency?.highMs ?? this.#baselineMs;
      this.#phase = "steady";
    } else if (latency) {
      next = this.#step(round, latency);
    }
    this.#limit = this.#range.clamp(next * (1 - droppedShare / 2));
  }

  #step({ peakInFlight, droppedShare }: Round, { lowMs, highMs }: LatencyRange): number {
    const isInUse = peakInFlight >= this.#limit / 2;
    // The baseline takes the high end of the latency's range and the present takes the low end. Both choices
    // understate the queue, so noise alone does not lower the limit.
    this.#baselineMs = this.#rule.baseline(this.#baselineMs ?? highMs, highMs, isInUse);
    const ratio = this.#baselineMs / lowMs;
    this.#roundsToProbe = (this.#roundsToProbe ?? this.#drawGap()) - 1;
    // A service that is healthy at the maximum has nothing to gain from a probe.
    if (this.#roundsToProbe <= 0 && (this.#limit < this.#range.max || ratio < UNQUEUED_RATIO)) {
      this.#phase = "draining";
      this.#roundsToProbe = undefined;
    }
    const next = this.#rule.step(this.#limit, ratio);
    return isInUse && droppedShare <= TOLERATED_DROPS ? next : Math.min(next, this.#limit);
  }
}
