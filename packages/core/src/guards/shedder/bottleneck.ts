import type { WorkOutcome } from "../permit.js";
import { CapLaw } from "./cap-law.js";
import { PATIENCE_MS } from "./constants.js";
import type { Lane } from "./lane.js";
import type { Probe } from "./probe.js";
import type { ShedQueue } from "./shed-queue.js";
import { Trial } from "./trial.js";
import type { Work } from "./work.js";

/** A dependency that is full, such as a database pool. The routes that wait for it share one cap and one queue. */
export class Bottleneck {
  readonly law: CapLaw;
  readonly lanes: Set<Lane> = new Set();
  readonly queue: ShedQueue;
  readonly openedAt: number;
  /** The latency at which its backlog was found. */
  readonly foundMs: number;
  /** When each work was paused. It keeps its slot for one latency, or every brief pause would let another waiter in. */
  readonly paused: Map<Work, number> = new Map();
  inFlight = 0;
  arrivals = 0;
  /** How much later than usual its routes' work ends, on average. Cache hits make this less than the law's delay. */
  excessMs = 0;
  /** Where the routes go that turn out to wait for something else. */
  sibling: Bottleneck | undefined;
  /** When the cap last held work back. */
  #feltAt: number;
  #peak = 0;

  constructor(queue: ShedQueue, now: number, foundMs: number, probe: Probe) {
    this.queue = queue;
    this.openedAt = this.#feltAt = now;
    this.foundMs = foundMs;
    this.law = new CapLaw(foundMs, probe);
  }

  /** Present until the backlog has proved to be a queue. */
  get trial(): Trial | undefined {
    return this.law.probe instanceof Trial ? this.law.probe : undefined;
  }

  /** Outside a trial, this is a sign of work that reaches the dependency without passing the cap. */
  get hasBacklog(): boolean {
    return this.trial !== undefined || this.law.delayMs > 2 * this.law.slackMs;
  }

  add(lane: Lane): void {
    this.lanes.add(lane);
    this.inFlight += lane.inFlight;
    this.arrivals += lane.inFlight;
  }

  /** Takes the lane out, and returns its waiters. */
  remove(lane: Lane): Work[] {
    const running = this.law.probe?.running;
    this.lanes.delete(lane);
    this.inFlight -= lane.inFlight;
    for (const work of running ?? []) if (work.lane === lane) running?.delete(work);
    return this.queue.takeAll(lane);
  }

  /** Takes the next waiter out of the queue, if the cap has room for it. */
  take(now: number): Work | undefined {
    const { law, queue } = this;
    const inFlight = this.inFlight + this.paused.size;
    const work = inFlight < law.limit ? queue.take(now) : undefined;
    if (work && law.probe) law.probe.noteStart(work, now);
    else if (work && (queue.size > 0 || inFlight + 1 >= law.limit)) work.inFlightAtStart = inFlight + 1;
    return work;
  }

  /** Work that comes back from a pause to a free slot is as good for a probe as work that starts. */
  resume(now: number, work: Work): void {
    this.paused.delete(work);
    if (this.inFlight < this.law.limit) this.law.probe?.noteStart(work, now);
  }

  /** A dry run holds nothing back, so it reports the work by which the backlog grows. */
  wouldRefuse(now: number): boolean {
    if (this.inFlight <= this.#peak) return false;
    [this.#peak, this.#feltAt] = [this.inFlight, now];
    return true;
  }

  /** Returns false if the work is no part of a probe. */
  endProbing(now: number, work: Work, outcome: WorkOutcome): boolean {
    const { probe } = this.law;
    if (!probe?.running.delete(work)) return false;
    // Work that has waited through a trial is the likeliest to lose its client, and still shows what it takes.
    if (outcome === "success" || (outcome === "dropped" && this.trial))
      probe.latencies.push(now - work.since);
    if (outcome === "success") work.lane.learn(now, now - work.since, true);
    return true;
  }

  observe(now: number, { since, inFlightAtStart }: Work): void {
    this.trial?.noteDrained(now, now - since, this.inFlight);
    this.law.observe(now, now - since, inFlightAtStart);
  }

  /** Returns false once its routes need no cap. */
  review(now: number): boolean {
    const { law, queue } = this;
    for (const [work, since] of this.paused) if (now - since > law.latencyMs) this.paused.delete(work);
    if (this.trial?.review(now, this.inFlight) === false) return false;
    law.review(now);
    // A dependency that had stalled answers again, and may well take all that comes.
    if (!law.probe && law.rate === 0) return false;
    // In a trial, waiters get time for the backlog to drain and the probe to end.
    queue.review(now, this.trial ? PATIENCE_MS + 6 * this.foundMs : 0);
    if (queue.size > 0) this.#feltAt = now;
    return this.lanes.size > 0 && now - this.#feltAt <= PATIENCE_MS + 2 * law.baselineMs;
  }
}
