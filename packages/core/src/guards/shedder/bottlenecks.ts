import { quietRoutes } from "#core-quiet-routes";
import type { WorkOutcome } from "../permit.js";
import { isBystander, isStuck, voteToStay } from "./affinity.js";
import { BacklogDetector } from "./backlog-detector.js";
import { CapLaw } from "./cap-law.js";
import { CONVINCING, SAMPLES, SLACK_MS } from "./constants.js";
import { type Bottleneck, type Lane, OVERDUE_MS } from "./lane.js";
import type { ShedQueue } from "./shed-queue.js";
import type { Work } from "./work.js";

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

  noteArrival(now: number, lane: Lane): void {
    for (const bottleneck of this.queues.keys())
      if (!lane.bottleneck && quietRoutes?.isPresumed(lane, bottleneck)) this.#move(now, lane, bottleneck);
    if (lane.bottleneck) lane.bottleneck.arrivals++;
    lane.usedAt = now;
  }

  add(work: Work): void {
    this.inFlight.add(work);
    work.lane.count(1);
  }

  /** Work that the event loop has delayed proves nothing about a dependency. */
  remove(now: number, work: Work, outcome: WorkOutcome, isDelayed: boolean): void {
    if (!this.inFlight.delete(work)) return;
    const { lane, probe, since } = work;
    const { bottleneck } = lane;
    const latencyMs = now - since;
    const isSuccess = outcome === "success";
    lane.count(-1);
    // Work that has waited through a trial is the likeliest to lose its client, and still shows what it takes.
    probe?.end(since, latencyMs, isSuccess || (outcome === "dropped" && bottleneck?.law.state === "trial"));
    work.probe = undefined;
    // A quick failure says nothing about how long work takes.
    if (!isSuccess && (outcome === "ignored" || latencyMs <= lane.lateMs)) return;
    // A cache hit overtakes any queue.
    if (latencyMs > SLACK_MS) lane.latestStart = Math.max(lane.latestStart, since);
    const isTimeout = !isSuccess && lane.samples > 0 && latencyMs > 10 * lane.usualMs;
    lane.timeouts = isTimeout && since >= this.stalledAt ? lane.timeouts + 1 : 0;
    if (probe && isSuccess) lane.learn(now, latencyMs, true);
    if (bottleneck && !probe) {
      const { law } = bottleneck;
      const hasOvertaken = lane.inFlight < SAMPLES / 4 ? undefined : 2 * work.passed > lane.inFlight;
      if (law.state === "trial") law.trial.observe(now, latencyMs, hasOvertaken);
      law.observe(now, latencyMs, work.inFlightAtStart);
    }
    if (!isDelayed && bottleneck) this.#reviewMember(now, work, bottleneck);
    else if (!isDelayed) this.#reviewFree(now, work, isSuccess);
    if (lane.timeouts >= SAMPLES)
      (lane.bottleneck ?? this.#suspect(now, latencyMs, lane)).law.trial.isConceded = true;
  }

  review(now: number): void {
    for (const [bottleneck, queue] of this.queues) {
      const { law, lanes } = bottleneck;
      if (queue.size > 0) bottleneck.feltAt = now;
      law.review(now, bottleneck.inFlight);
      if (law.hasBacklog) this.#gather(now, bottleneck);
      const hasLapsed = now - bottleneck.feltAt > OVERDUE_MS + 2 * law.baselineMs;
      if (law.state !== "refuted" && !hasLapsed && lanes.size > 0) continue;
      for (const lane of lanes) {
        // No queue was shown, so these routes are simply slower than they were.
        if (law.state !== "holding") lane.samples = 0;
        this.#move(now, lane, undefined);
      }
      this.queues.delete(bottleneck);
    }
  }

  #reviewFree(now: number, { lane, since, passed }: Work, isSuccess: boolean): void {
    const { detector, inFlight } = lane;
    const latencyMs = now - since;
    const isLate = latencyMs > lane.lateMs;
    let free = this.inFlight.size;
    for (const bottleneck of this.queues.keys()) free -= bottleneck.inFlight;
    // Among hundreds of routes with little in flight, some would seem to be in order by chance.
    const isInOrder = Math.abs(passed) <= 1 && 4 * inFlight > free;
    if (detector.observe(now, latencyMs, inFlight, isInOrder) && isLate) this.#suspect(now, latencyMs, lane);
    else if (
      isLate &&
      this.#detector.observe(now, latencyMs, free) &&
      !quietRoutes?.isOvertaken(now, latencyMs, this.inFlight)
    )
      this.#suspect(now, latencyMs);
    else if (this.queues.size > 0 && lane.samples > 0) {
      const match = quietRoutes?.voteToJoin(lane, latencyMs, this.queues.keys());
      if (match) this.#move(now, lane, match);
    }
    if (isSuccess && !lane.bottleneck && now >= detector.risingUntil) lane.learn(now, latencyMs, false);
  }

  /** A route that is not delayed along with the others gets a cap of its own, which lapses if it needs none. */
  #reviewMember(now: number, { lane, since }: Work, bottleneck: Bottleneck): void {
    const latencyMs = now - since;
    if (bottleneck.lanes.size === 1) return;
    if (since <= lane.joinedAt) {
      if (bottleneck.law.hasBacklog) lane.queuedMs = Math.max(lane.queuedMs, latencyMs);
      return;
    }
    const needsNoCap = isBystander(lane, latencyMs, bottleneck);
    lane.affinity += needsNoCap ? -2 : voteToStay(lane, latencyMs, bottleneck);
    if (lane.affinity >= CONVINCING) [lane.affinity, lane.isSettled] = [CONVINCING, true];
    if (lane.affinity > -CONVINCING) return;
    if (!needsNoCap && !this.queueOf(bottleneck.sibling)) {
      bottleneck.sibling = this.#open(now, latencyMs);
      bottleneck.sibling.law.hold(now, (lane.inFlight + 1) / Math.max(1, latencyMs), latencyMs);
    }
    this.#move(now, lane, needsNoCap ? undefined : bottleneck.sibling);
  }

  #suspect(now: number, latencyMs: number, lane?: Lane): Bottleneck {
    const onTrial = [...this.queues.keys()].find(({ law }) => law.state === "trial");
    const bottleneck = onTrial ?? this.#open(now, latencyMs);
    if (lane) this.#move(now, lane, bottleneck);
    this.#gather(now, bottleneck);
    return bottleneck;
  }

  /** Two caps on one dependency would compete, so a trial also takes over a bottleneck whose work is stuck in its backlog. */
  #gather(now: number, bottleneck: Bottleneck): void {
    const { state, latencyMs } = bottleneck.law;
    for (const work of this.inFlight) {
      const { lane, since } = work;
      const mayMove = !lane.bottleneck || (lane.bottleneck !== bottleneck && state === "trial");
      if (mayMove && since > lane.latestStart && isStuck(now, work, latencyMs))
        for (const each of lane.bottleneck?.lanes ?? [lane]) this.#move(now, each, bottleneck);
    }
  }

  #open(now: number, latencyMs: number): Bottleneck {
    const law = new CapLaw(now, latencyMs);
    const lanes = new Set<Lane>();
    const bottleneck = { law, lanes, inFlight: 0, arrivals: 0, excessMs: 0, dryLimit: 0, feltAt: now };
    this.queues.set(bottleneck, this.#openQueue());
    return bottleneck;
  }

  #move(now: number, lane: Lane, to: Bottleneck | undefined): void {
    const from = this.queueOf(lane.bottleneck);
    lane.join(now, to);
    from?.passOn(lane);
  }
}
