import type { Sample } from "./concurrency-law.js";

interface Totals {
  /** The weight of the successes. */
  passed: number;
  successes: number;
  drops: number;
  latencySum: number;
  latencySquares: number;
  inFlightSum: number;
}

interface Bucket extends Totals {
  readonly index: number;
}

/** The mean latency of some work, and the mean weight that was in flight as it finished. */
export interface Latency {
  readonly ms: number;
  readonly inFlight: number;
}

/** A "run" is a series of consecutive buckets with at least `runLength` successes between them. */
export interface Reading {
  /** The most weight that passed in a bucket, averaged over a round trip. */
  readonly maxPass: number;
  /** The lowest mean latency of a run of buckets. 0 when nothing succeeded. */
  readonly minRt: number;
  /** The mean weight in flight during that run. */
  readonly inFlightAtMinRt: number;
  /** The mean latency of the newest run. */
  readonly recentRt: number;
  readonly recentDroppedShare: number;
  /** The successes that a run needs for its mean to be trusted. */
  readonly runLength: number;
  /** Latencies deviate by more than their mean, as when a few jobs are far slower than the rest. */
  readonly isUneven: boolean;
}

const SHORTEST_RUN = 10;
const LONGEST_RUN = 1000;
/** n samples give a mean to within 10% when n is 100 times the squared relative deviation. */
const SAMPLES_PER_VARIANCE = 100;

/** Finished work in a rolling window of buckets. Empty buckets are not stored. */
export class BbrWindow {
  readonly bucketMs: number;
  readonly #length: number;
  readonly #finished: Bucket[] = [];
  #open: Bucket | undefined;
  #index = -Infinity;
  #latenciesFrom = -Infinity;

  constructor(windowMs: number, buckets: number) {
    this.bucketMs = windowMs / buckets;
    this.#length = buckets;
  }

  /** Returns true if `now` is in a later bucket than before. */
  advance(now: number): boolean {
    const index = Math.floor(now / this.bucketMs);
    if (index <= this.#index) return false;
    this.#index = index;
    if (this.#open) this.#finished.push(this.#open);
    this.#open = undefined;
    while (this.#finished.length > 0 && this.#finished[0].index <= index - this.#length)
      this.#finished.shift();
    return true;
  }

  add({ latencyMs, inFlight, dropped, weight = 1 }: Sample): void {
    this.#open ??= {
      index: this.#index,
      passed: 0,
      successes: 0,
      drops: 0,
      latencySum: 0,
      latencySquares: 0,
      inFlightSum: 0,
    };
    if (dropped) {
      this.#open.drops++;
      return;
    }
    this.#open.passed += weight;
    this.#open.successes++;
    this.#open.latencySum += latencyMs;
    this.#open.latencySquares += latencyMs * latencyMs;
    this.#open.inFlightSum += inFlight;
  }

  /** Counts the successes in finished buckets that began at `time` or later. */
  successesSince(time: number): number {
    return this.#sum("successes", Math.ceil(time / this.bucketMs));
  }

  /** Of the same successes, of which there must be one. */
  latencySince(time: number): Latency {
    const mean = (field: keyof Totals): number =>
      this.#sum(field, Math.ceil(time / this.bucketMs)) / this.successesSince(time);
    return { ms: mean("latencySum"), inFlight: mean("inFlightSum") };
  }

  forgetLatenciesBefore(time: number): void {
    this.#latenciesFrom = Math.ceil(time / this.bucketMs);
  }

  /** Describes the finished buckets; `undefined` if they are all empty. */
  read(): Reading | undefined {
    if (this.#finished.length === 0) return undefined;
    const successes = this.#sum("successes", this.#latenciesFrom);
    const mean = successes > 0 ? this.#sum("latencySum", this.#latenciesFrom) / successes : 0;
    const squares = this.#sum("latencySquares", this.#latenciesFrom);
    const variance = mean > 0 ? squares / successes / (mean * mean) - 1 : 0;
    const runLength = Math.min(LONGEST_RUN, Math.max(SHORTEST_RUN, SAMPLES_PER_VARIANCE * variance));
    const inFlight = this.#sum("inFlightSum", this.#latenciesFrom) / Math.max(1, successes);
    const latencies =
      successes > runLength
        ? this.#latencies(runLength)
        : { minRt: mean, inFlightAtMinRt: inFlight, recentRt: mean };
    const maxPass = this.#maxPass(latencies.minRt, runLength);
    return {
      maxPass,
      ...latencies,
      recentDroppedShare: this.#droppedShare(),
      runLength,
      isUneven: variance > 1,
    };
  }

  #sum(field: keyof Totals, fromIndex: number): number {
    let sum = 0;
    for (const bucket of this.#finished) if (bucket.index >= fromIndex) sum += bucket[field];
    return sum;
  }

  /**
   * Compares the means of runs. The lowest mean of a single noisy bucket would be far below the true
   * latency.
   */
  #latencies(runLength: number): Pick<Reading, "minRt" | "inFlightAtMinRt" | "recentRt"> {
    let minRt = Infinity;
    let inFlightAtMinRt = 0;
    let inFlightSum = 0;
    let recentRt = 0;
    let count = 0;
    let sum = 0;
    let start = 0;
    const buckets = this.#finished.filter((bucket) => bucket.index >= this.#latenciesFrom);
    for (const bucket of buckets) {
      count += bucket.successes;
      sum += bucket.latencySum;
      inFlightSum += bucket.inFlightSum;
      for (; count - buckets[start].successes >= runLength; start++) {
        count -= buckets[start].successes;
        sum -= buckets[start].latencySum;
        inFlightSum -= buckets[start].inFlightSum;
      }
      if (count < runLength) continue;
      recentRt = Math.max(0, sum / count);
      if (recentRt < minRt) inFlightAtMinRt = inFlightSum / count;
      minRt = Math.min(minRt, recentRt);
    }
    return { minRt, inFlightAtMinRt, recentRt };
  }

  /**
   * Slow or uneven work finishes in bursts, and the fullest single bucket would overstate throughput. So
   * buckets are averaged over a round trip, or over a whole run when latency is noisy.
   */
  #maxPass(minRt: number, runLength: number): number {
    const perBucket = this.#sum("successes", -Infinity) / this.#finished.length;
    const noisySpan = runLength > SHORTEST_RUN ? Math.min(this.#finished.length, runLength / perBucket) : 1;
    const span = Math.min(this.#length, Math.round(Math.max(1, minRt / this.bucketMs, noisySpan)));
    let most = 0;
    let passed = 0;
    let start = 0;
    for (const bucket of this.#finished) {
      passed += bucket.passed;
      while (this.#finished[start].index <= bucket.index - span) passed -= this.#finished[start++].passed;
      most = Math.max(most, passed);
    }
    return most / span;
  }

  #droppedShare(): number {
    let drops = 0;
    let count = 0;
    for (let place = this.#finished.length - 1; place >= 0 && count < SHORTEST_RUN; place--) {
      drops += this.#finished[place].drops;
      count += this.#finished[place].drops + this.#finished[place].successes;
    }
    return drops / Math.max(count, SHORTEST_RUN);
  }
}
