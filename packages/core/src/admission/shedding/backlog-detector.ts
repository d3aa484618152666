import type { Sample } from "../laws/law.js";
import { type Baseline, rateOf, Tally, targetLatency } from "./tally.js";

const BLOCK_MS = 50;
const BLOCK_SAMPLES = 4;
const RECENT_BLOCKS = 6;
const BASELINE_MEMORY_MS = 10_000;
const SETTLED_AFTER_MS = 1000;
const MATURE_AFTER_MS = 3000;

function rises(a: number, b: number, c: number): boolean {
  return a < b && b < c;
}

/**
 * Learns the service's usual latency, and notices work piling up inside it.
 *
 * High latency alone is no evidence, since the mix of routes may have changed; nor is much work in flight,
 * since traffic may have grown. A backlog is both at once, and growing.
 */
export class BacklogDetector {
  baselineMs: number | undefined;
  #block = new Tally(-Infinity);
  #recent: Tally[] = [];
  #learntSamples = 0;
  #learntMs = 0;
  #fastestMs = Infinity;

  /** Returns true when this sample completes the evidence of a backlog. */
  observe(sample: Sample, isLoopSaturated: boolean, isSuspected: boolean): boolean {
    this.#fastestMs = Math.min(this.#fastestMs, sample.latencyMs);
    if (this.#block.count === 0 && this.#recent.length === 0)
      this.#block = new Tally(sample.now - sample.latencyMs);
    const block = this.#block;
    block.add(sample);
    if (block.count < BLOCK_SAMPLES || block.durationMs < BLOCK_MS) return false;
    this.#block = new Tally(sample.now);
    this.baselineMs ??= block.meanMs;
    // A block teaches the baseline only once it is too old to be the start of a backlog.
    const old = this.#recent.push(block) > RECENT_BLOCKS ? this.#recent.shift() : undefined;
    const isStrained = isSuspected || isLoopSaturated;
    if (old && !(isStrained && old.meanMs > this.baselineMs)) this.#learn(old, this.baselineMs);
    return this.#showsBacklog(block, targetLatency(this.baselineMs), isLoopSaturated);
  }

  /** Completions per millisecond of late. */
  get rate(): number {
    return rateOf(...this.#recent.slice(-4));
  }

  /** A process that started under overload has never seen its baseline, only a sample or two near it. */
  get baseline(): Baseline {
    const isGuess = this.#learntMs < SETTLED_AFTER_MS;
    return { ms: isGuess ? this.#fastestMs : (this.baselineMs ?? this.#fastestMs), isGuess };
  }

  /** Starts afresh from a baseline that was measured elsewhere. */
  restart(baselineMs: number): void {
    this.baselineMs = baselineMs;
    this.#learntSamples = Math.max(this.#learntSamples, 100);
    this.#learntMs = Math.max(this.#learntMs, SETTLED_AFTER_MS);
    this.#block = new Tally(-Infinity);
    this.#recent = [];
  }

  #learn(block: Tally, baselineMs: number): void {
    this.#learntSamples += block.count;
    this.#learntMs += block.durationMs;
    const weight = Math.max(
      block.count / this.#learntSamples,
      Math.min(0.5, block.durationMs / BASELINE_MEMORY_MS),
    );
    this.baselineMs = baselineMs + (block.meanMs - baselineMs) * weight;
  }

  #showsBacklog(block: Tally, targetMs: number, isLoopSaturated: boolean): boolean {
    if (block.meanMs <= targetMs) return false;
    // In a healthy service the work in flight is Poisson around rate × latency, however latency is spread.
    const usual = rateOf(...this.#recent.slice(-2)) * targetMs;
    if (block.peakInFlight <= usual + 3 * Math.sqrt(usual) + 4) return false;
    const isAllSlow = block.fastestMs > targetMs;
    if (isLoopSaturated || (isAllSlow && block.dropped * 2 > block.count)) return true;
    const [first, second, third] = this.#recent.slice(-3);
    if (third === undefined || !rises(first.meanMs, second.meanMs, third.meanMs)) return false;
    if (!rises(first.lastInFlight, second.lastInFlight, third.lastInFlight) && !isAllSlow) return false;
    return isAllSlow || this.#isBacklogBesideFastRoutes(targetMs);
  }

  /** A young baseline has not met the slow routes yet, so it would take them for a backlog. */
  #isBacklogBesideFastRoutes(targetMs: number): boolean {
    if (this.#learntMs < MATURE_AFTER_MS || this.#recent.length < RECENT_BLOCKS) return false;
    const earlier = this.#recent.slice(0, RECENT_BLOCKS / 2);
    const later = this.#recent.slice(RECENT_BLOCKS / 2);
    return later.every(({ meanMs }) => meanMs > targetMs) && rateOf(...later) < 1.15 * rateOf(...earlier);
  }
}
