import type { WorkOutcome } from "../permit.js";
import { BacklogDetector } from "./backlog-detector.js";
import { CapLaw } from "./cap-law.js";
import { SAMPLES, SLACK_MS } from "./constants.js";
import type { Bottleneck, Lane } from "./lane.js";
import type { ShedQueue } from "./shed-queue.js";
import type { Work } from "./work.js";

/** A route joins or leaves a bottleneck once its samples speak for that by this many. */
const CONVINCING = 6;
/** A cap that has held nothing back for this long is dropped. */
const LAPSE_MS = 2000;

/**
 * Counts the work in flight, and finds from it the dependencies that are full and the routes that wait for each.
 *
 * A backlog shows in one route's latency, or in that of all routes together when each is too quiet. The routes whose
 * work is stuck then share a bottleneck. From there on a route belongs to it if its latency follows the queue there.
 */
export class Bottlenecks {
  readonly queues: Map<Bottleneck, ShedQueue> = new Map();
  /** Oldest first. */
  readonly inFlight: Set<Work> = new Set();
  /** When the last stall ended. Clients that gave up during one say nothing about a dependency. */
  stalledAt = 0;
  readonly #openQueue: () => ShedQueue;
  readonly #detector = new BacklogDetector();

  constructor(openQueue: () => ShedQueue) {
    this.#openQueue = openQueue;
  }

  queueOf(bottleneck: Bottleneck | undefined): ShedQueue | undefined {
    return bottleneck && this.queues.get(bottleneck);
  }

  add(work: Work): void {
    this.inFlight.add(work);
    work.lane.count(1);
  }

  /** Work that the event loop has delayed proves nothing about a dependency. */
  remove(now: number, work: Work, outcome: WorkOutcome, isDelayed: boolean): void {
    if (!this.inFlight.delete(work)) return;
    const { lane, probe, since, inFlightAtStart } = work;
    const { bottleneck } = lane;
    const latencyMs = now - since;
    const isSuccess = outcome === "success";
    lane.count(-1);
    probe?.end(since, latencyMs, isSuccess);
    work.probe = undefined;
    // A quick failure says nothing about how long work takes.
    if (!isSuccess && (outcome === "ignored" || latencyMs <= lane.lateMs)) return;
    lane.latestStart = Math.max(lane.latestStart, since);
    const isTimeout = !isSuccess && lane.samples > 0 && latencyMs > 10 * lane.usualMs;
    lane.timeouts = isTimeout && since >= this.stalledAt ? lane.timeouts + 1 : 0;
    if (probe && isSuccess) lane.learn(now, latencyMs, true);
    else if (bottleneck) {
      bottleneck.law.observe(now, latencyMs, inFlightAtStart);
      if (!isDelayed && bottleneck.law.expectsDelay(inFlightAtStart))
        this.#reviewMember(now, lane, bottleneck, latencyMs);
    } else if (!isDelayed) {
      this.#reviewFree(now, work, latencyMs);
      if (isSuccess && !lane.bottleneck && now >= lane.detector.risingUntil)
        lane.learn(now, latencyMs, false);
    }
    if (lane.timeouts < SAMPLES) return;
    // Nobody gets an answer from a dependency that has stalled, so there is nothing to lose by refusing without a trial.
    const { law } = lane.bottleneck ?? this.#suspect(now, latencyMs, lane);
    if (law.state === "trial") law.hold(now);
  }

  review(now: number): void {
    for (const [bottleneck, queue] of this.queues) {
      const { law, lanes } = bottleneck;
      if (queue.size > 0) bottleneck.feltAt = now;
      law.review(now, bottleneck.inFlight);
      if (law.state === "trial") this.#gather(now, bottleneck);
      const hasLapsed = now - bottleneck.feltAt > LAPSE_MS + 2 * law.baselineMs;
      if (law.state !== "refuted" && !hasLapsed && lanes.size > 0) continue;
      for (const lane of lanes) {
        // No queue was shown, so these routes are simply slower than they were.
        if (law.state !== "holding") lane.samples = 0;
        this.#move(lane, undefined);
      }
      this.queues.delete(bottleneck);
    }
  }

  #reviewFree(now: number, { lane, ordinal }: Work, latencyMs: number): void {
    const { detector, lateMs, samples, inFlight, deviationMs } = lane;
    let free = this.inFlight.size;
    for (const bottleneck of this.queues.keys()) free -= bottleneck.inFlight;
    // Among hundreds of routes with little in flight, some would seem to be in order by chance.
    const isInOrder = Math.abs(lane.admitted - inFlight - 1 - ordinal) <= 1 && 4 * inFlight > free;
    if (detector.observe(now, latencyMs, SLACK_MS, inFlight, isInOrder) && latencyMs > lateMs)
      this.#suspect(now, latencyMs, lane);
    else if (this.#detector.observe(now, latencyMs, lateMs, free)) this.#suspect(now, latencyMs);
    else if (this.queues.size > 0 && samples > 0) {
      // A route joins a bottleneck once it keeps being late by about the delay there. A long one is no chance match.
      const excessMs = latencyMs - lane.usualMs;
      const match = [...this.queues.keys()].find(
        ({ law: { delayMs } }) =>
          delayMs > SLACK_MS / 2 && excessMs > delayMs / 2 + deviationMs && excessMs < 3 * delayMs,
      );
      const vote = match
        ? Math.min(CONVINCING / 2, 1 + match.law.delayMs / Math.max(3 * SLACK_MS, 6 * deviationMs))
        : -1;
      lane.affinity = Math.max(-CONVINCING, lane.affinity + vote);
      if (lane.affinity >= CONVINCING) this.#move(lane, match);
    }
  }

  /** A route that is not delayed along with the others gets a cap of its own, which lapses if it needs none. */
  #reviewMember(now: number, lane: Lane, bottleneck: Bottleneck, latencyMs: number): void {
    const { law, lanes, sibling } = bottleneck;
    // A usual latency that rests on few samples may be far too high, so it is believed only in part.
    const excessMs = latencyMs - (lane.usualMs * lane.samples) / SAMPLES;
    bottleneck.excessMs += (excessMs - bottleneck.excessMs) / SAMPLES;
    if (law.delayMs < SLACK_MS / 2 || lanes.size === 1) return;
    const enoughMs = Math.min(bottleneck.excessMs, law.delayMs) / 3;
    const vote = (excessMs - enoughMs) / Math.max(SLACK_MS / 2, enoughMs, 3 * lane.deviationMs);
    lane.affinity = Math.min(CONVINCING, lane.affinity + vote);
    if (lane.affinity > -CONVINCING) return;
    const other = sibling && this.queues.has(sibling) ? sibling : this.#open(now, latencyMs);
    bottleneck.sibling = other;
    this.#move(lane, other);
    if (other !== sibling) other.law.hold(now, (lane.inFlight + 1) / Math.max(1, latencyMs));
  }

  /** Two caps on one dependency would compete, so a backlog is put down to a bottleneck that has one too. */
  #suspect(now: number, latencyMs: number, lane?: Lane): Bottleneck {
    const known = [...this.queues.keys()].find(
      ({ law }) => law.state === "trial" || law.delayMs > 2 * law.slackMs,
    );
    const bottleneck = known ?? this.#open(now, latencyMs);
    if (lane) this.#move(lane, bottleneck);
    this.#gather(now, bottleneck);
    return bottleneck;
  }

  /** Adds the routes that have late work in flight, unless newer work of theirs has overtaken it or it waits mostly for the CPU. */
  #gather(now: number, bottleneck: Bottleneck): void {
    const { delayMs, latencyMs } = bottleneck.law;
    for (const { lane, since } of this.inFlight) {
      if (2 * lane.cpuMs > lane.lateMs - SLACK_MS) continue;
      const isLate = now - since > lane.lateMs + Math.min(delayMs / 2, 8 * lane.deviationMs);
      if (isLate && since > Math.max(lane.latestStart, now - 2 * latencyMs) && !lane.bottleneck)
        this.#move(lane, bottleneck);
    }
  }

  #open(now: number, latencyMs: number): Bottleneck {
    const law = new CapLaw(now, latencyMs);
    const bottleneck: Bottleneck = {
      law,
      lanes: new Set(),
      inFlight: 0,
      excessMs: 0,
      dryLimit: 0,
      feltAt: now,
    };
    this.queues.set(bottleneck, this.#openQueue());
    return bottleneck;
  }

  #move(lane: Lane, to: Bottleneck | undefined): void {
    const { bottleneck: from, inFlight } = lane;
    lane.count(-inFlight);
    from?.lanes.delete(lane);
    lane.bottleneck = to;
    lane.count(inFlight);
    lane.affinity = 0;
    if (to) {
      to.dryLimit += inFlight;
      to.lanes.add(lane);
      to.law.expect(lane.usualMs, inFlight);
    }
    // Its first samples may have met the queue already.
    if (lane.samples < SAMPLES) lane.samples = 0;
    this.queueOf(from)?.passOn(lane);
  }
}
