import type { Sample } from "../../laws/concurrency/concurrency-law.js";
import { type Baseline, rateOf, Tally, targetLatency } from "./tally.js";

const SHORTEST_RATE_MS = 200;
const MOST_RATE_BLOCKS = 64;
const BLOCK_SAMPLES = 4;
const RECENT_BLOCKS = 6;
const BASELINE_MEMORY_MS = 10_000;
const SETTLED_AFTER_MS = 1000;
const MATURE_AFTER_MS = 3000;
/** A few fast requests, such as health checks, must not hide a backlog. */
const MOSTLY = 0.75;

/** From weakest to strongest. At `"timeouts"`, clients are already giving up on most work. */
export type Evidence = "signs" | "backlog" | "timeouts";

/** In a healthy service the work in flight is Poisson around rate × latency, however latency is spread. */
export function mostByChance(usualInFlight: number): number {
  return usualInFlight + 3 * Math.sqrt(usualInFlight) + 4;
}

function isMostlySlow({ slow, count }: Tally): boolean {
  return slow >= MOSTLY * count;
}

/** Far more work comes in than goes out. */
function isFlooding(blocks: readonly Tally[]): boolean {
  return blocks.every(
    ({ peakInFlight, count }, index) =>
      index === 0 || peakInFlight - blocks[index - 1].peakInFlight > 1.5 * count,
  );
}

function keepsRising(blocks: readonly Tally[], figure: "meanMs" | "peakInFlight"): boolean {
  return blocks.every((block, index) => index === 0 || block[figure] > blocks[index - 1][figure]);
}

/**
 * Learns the service's usual latency, and notices work piling up inside it.
 *
 * High latency alone is no evidence, since the mix of routes may have changed; nor is much work in flight,
 * since traffic may have grown. A backlog is both at once, growing while throughput does not.
 */
export class BacklogDetector {
  baselineMs: number | undefined;
  /** Successes per millisecond, as last seen before any timeouts. */
  rate = 0;
  #block = new Tally(-Infinity);
  #recent: Tally[] = [];
  #forRate: Tally[] = [];
  #learntSamples = 0;
  #learntMs = 0;
  #leastSinceStartMs = Infinity;

  observe(sample: Sample): void {
    this.#block.add(sample, targetLatency(this.baselineMs ?? Infinity));
  }

  /** Closes a block of samples, if there are enough, and weighs the evidence. Called about every 50 ms. */
  review(inFlight: number, isLoopSaturated: boolean): Evidence | undefined {
    const block = this.#block;
    if (block.count < BLOCK_SAMPLES) return undefined;
    const targetMs = targetLatency(this.baselineMs ?? Infinity);
    block.peakInFlight = Math.max(block.peakInFlight, inFlight);
    this.#block = block.next();
    this.baselineMs ??= block.meanMs;
    this.#leastSinceStartMs = Math.min(this.#leastSinceStartMs, block.meanMs);
    // The baseline learns only from old blocks, since a recent one may be the start of a backlog.
    const old = this.#recent.push(block) > RECENT_BLOCKS ? this.#recent.shift() : undefined;
    if (old && !(isLoopSaturated && old.meanMs > this.baselineMs)) this.#learn(old, this.baselineMs);
    this.#measureRate(block, Math.max(SHORTEST_RATE_MS, this.baselineMs));
    // A saturated loop is finishing work as fast as it can, whatever it did a moment ago.
    if (isLoopSaturated) this.rate = Math.max(this.rate, rateOf(this.#recent.slice(-2)));
    return block.meanMs > targetMs ? this.#weigh(block, targetMs, isLoopSaturated) : undefined;
  }

  /** A process that started under overload has never seen its baseline, only work close to it. */
  get baseline(): Baseline {
    const isGuess = this.#learntMs < SETTLED_AFTER_MS;
    return { ms: isGuess ? this.#leastSinceStartMs : (this.baselineMs ?? 0), isGuess };
  }

  /** The mean latency of late. */
  get latencyMs(): number {
    const blocks = this.#recent.slice(-3);
    return blocks.reduce((sum, { meanMs }) => sum + meanMs, 0) / blocks.length;
  }

  /** Starts afresh from a baseline that was established otherwise. */
  restart(baselineMs: number): void {
    this.baselineMs = baselineMs;
    this.#learntSamples = Math.max(this.#learntSamples, 100);
    this.#learntMs = Math.max(this.#learntMs, SETTLED_AFTER_MS);
    this.#block = new Tally(-Infinity);
    this.#recent = [];
    this.#forRate = [];
  }

  /** Work may end in bunches one latency apart, so a shorter stretch would see only a bunch or a gap. */
  #measureRate(block: Tally, spanMs: number): void {
    const blocks = this.#forRate;
    blocks.push(block);
    let busyMs = blocks.reduce((sum, each) => sum + each.busyMs, 0);
    while (blocks.length > MOST_RATE_BLOCKS || busyMs - blocks[0].busyMs >= spanMs)
      busyMs -= blocks.shift()?.busyMs ?? 0;
    if (!blocks.some(({ dropped, count }) => dropped > count / 10)) this.rate = rateOf(blocks);
  }

  #learn(block: Tally, baselineMs: number): void {
    this.#learntSamples += block.count;
    this.#learntMs += block.spanMs;
    const byTime = Math.min(0.5, block.spanMs / BASELINE_MEMORY_MS);
    // A backlog that builds slowly must not become the norm.
    const weight =
      isMostlySlow(block) && this.#learntMs > MATURE_AFTER_MS
        ? byTime / 4
        : Math.max(byTime, block.count / this.#learntSamples);
    this.baselineMs = baselineMs + (block.meanMs - baselineMs) * weight;
  }

  #weigh(block: Tally, targetMs: number, isLoopSaturated: boolean): Evidence | undefined {
    const latest = this.#recent.slice(-3);
    if (latest.length === 3 && latest.every(({ isMostlyDropped }) => isMostlyDropped)) return "timeouts";
    // A saturated loop finishes work in bunches, so the work in flight swings.
    const inFlight = Math.max(
      ...(isLoopSaturated ? latest : [block]).map(({ peakInFlight }) => peakInFlight),
    );
    const excess = inFlight / mostByChance(this.rate * targetMs);
    if (excess <= 1) return undefined;
    const isAllSlow = block.slow === block.count && block.count >= 2 * BLOCK_SAMPLES;
    if (isLoopSaturated || (isAllSlow && excess > 2)) return "backlog";
    if (this.#isSpeedingUp()) return undefined;
    if (isMostlySlow(block) && excess > 2) return "signs";
    if (latest.length < 3 || !keepsRising(latest, "meanMs")) return undefined;
    return isMostlySlow(block) || isFlooding(latest) || this.#growsBesideFastRoutes(targetMs)
      ? "signs"
      : undefined;
  }

  /**
   * Detects a backlog in some routes while others stay fast. A new baseline may not include the slow routes
   * yet, so it is not trusted for this.
   */
  #growsBesideFastRoutes(targetMs: number): boolean {
    if (this.#learntMs < MATURE_AFTER_MS || this.#recent.length < RECENT_BLOCKS) return false;
    return (
      this.#recent.slice(-3).every(({ meanMs }) => meanMs > targetMs) &&
      keepsRising(this.#recent, "peakInFlight")
    );
  }

  /** Throughput that grows with the work in flight shows that the service is not full. */
  #isSpeedingUp(): boolean {
    const half = this.#recent.length >> 1;
    return (
      this.#recent.length > 2 &&
      rateOf(this.#recent.slice(-half)) > 1.25 * rateOf(this.#recent.slice(0, half))
    );
  }
}
