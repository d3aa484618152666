import { quantiles } from "../../shared/quantiles.js";
import { CONVINCING, FALL, SLACK_MS } from "./constants.js";
import { Probe, weightOf } from "./probe.js";

/**
 * The first probe, which tests whether a suspected backlog is a queue before anything is refused for it. The backlog
 * shows the dependency's rate as it drains. It was a queue if it drained in order and the probe is much quicker.
 */
export class Trial extends Probe {
  readonly #openedAt: number;
  readonly #foundMs: number;
  /** The latencies of the work that joined the backlog last. */
  readonly #lastMs: number[] = [];
  #drained = 0;
  #drainsAt = Infinity;
  #disorder = 0;
  /** Work that should have drained by now is slow by itself, and is not waited for. */
  #stragglers = 0;

  constructor(now: number, foundMs: number) {
    super(0, 0);
    this.#openedAt = now;
    this.#foundMs = foundMs;
  }

  override get limit(): number {
    return super.limit + this.#stragglers;
  }

  /** Returns false once it is refuted. */
  review(now: number, inFlight: number): boolean {
    const meanMs = this.meanMs(now);
    // Until some work ends, the time since the first start stands for the latency. That is twice the mean age.
    this.expectedMs = this.latencies.length > 0 ? meanMs : 2 * meanMs;
    const left = inFlight - this.running.size;
    this.#stragglers =
      this.expectedMs === 0 && now > this.#drainsAt ? left : Math.min(this.#stragglers, left);
    const [queuedMs = this.#foundMs] = quantiles(this.#lastMs, 1 / 3);
    return this.#disorder < CONVINCING && meanMs <= FALL * queuedMs;
  }

  /** Takes an end from the backlog, of which `inFlight` is left. */
  noteDrained(now: number, latencyMs: number, inFlight: number): void {
    const earlierMs = this.#openedAt - (now - latencyMs);
    if (earlierMs >= 0 && earlierMs < this.#foundMs / 2 && latencyMs > SLACK_MS) this.#lastMs.push(latencyMs);
    this.#drained += weightOf(latencyMs);
    // Towards the end the dependency is no longer full.
    if (this.#drained <= 3 * inFlight + 1 && this.running.size === 0)
      this.rate = this.#drained / Math.max(now - this.#openedAt, SLACK_MS);
    this.#drainsAt = now + (inFlight + 3) / this.rate;
    if (latencyMs > SLACK_MS && 2 * this.#drained < inFlight && this.#disorder < CONVINCING)
      this.#disorder = Math.max(0, this.#disorder + (2 * latencyMs < this.#foundMs ? 2 : -1));
  }
}
