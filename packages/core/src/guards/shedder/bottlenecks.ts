import type { WorkOutcome } from "../permit.js";
import { isBystander, isPresumed, isStuck, voteToJoin, voteToStay } from "./affinity.js";
import { BacklogDetector } from "./backlog-detector.js";
import { Bottleneck } from "./bottleneck.js";
import { CONVINCING, PATIENCE_MS, SAMPLES, SLACK_MS } from "./constants.js";
import type { Lane } from "./lane.js";
import { Probe } from "./probe.js";
import type { ShedQueue } from "./shed-queue.js";
import { Trial } from "./trial.js";
import type { Work } from "./work.js";

/**
 * Counts the work in flight, and finds from it the dependencies that are full and the routes that wait for each.
 *
 * A backlog shows in one route's latency, or in that of all routes together when each is too quiet. The routes whose
 * work is stuck then share a bottleneck. From there on a route belongs to it if its latency follows the queue there.
 */
export class Bottlenecks {
  all: Bottleneck[] = [];
  /** In the order in which it started or resumed. */
  readonly inFlight: Set<Work> = new Set();
  readonly #openQueue: () => ShedQueue;
  /** Takes the waiters of a route that has moved. */
  readonly #pass: (work: Work) => void;
  readonly #detector = new BacklogDetector();
  /** When the last stall ended. Clients that gave up during one say nothing about a dependency. */
  #stalledAt = 0;
  /** The longest latency among the last hundred or so. */
  #slowestMs = 0;

  constructor(openQueue: () => ShedQueue, pass: (work: Work) => void) {
    this.#openQueue = openQueue;
    this.#pass = pass;
  }

  of(lane: Lane): Bottleneck | undefined {
    return lane.membership && this.all.find(({ lanes }) => lanes.has(lane));
  }

  noteArrival(now: number, lane: Lane): void {
    for (const each of this.all) if (!lane.membership && isPresumed(lane, each)) this.#move(now, lane, each);
    const bottleneck = this.of(lane);
    if (bottleneck) bottleneck.arrivals++;
    lane.usedAt = now;
  }

  add(work: Work): void {
    this.inFlight.add(work);
    this.#count(work.lane, 1);
  }

  /** Until the work is resumed, its `since` holds its latency so far, negated. */
  pause(now: number, work: Work): void {
    this.#remove(now, work, "ignored");
    this.of(work.lane)?.paused.set(work, now);
    work.since -= now;
  }

  resume(now: number, work: Work): void {
    work.since += now;
    this.of(work.lane)?.resume(now, work);
    this.add(work);
  }

  /** Work that the event loop has delayed proves nothing about a dependency. */
  end(now: number, work: Work, outcome: WorkOutcome, isDelayed: boolean): void {
    if (outcome !== "ignored") {
      work.lane.noteEnd(now, now - work.since);
      this.#slowestMs = Math.max(now - work.since, 0.99 * this.#slowestMs);
    }
    this.#remove(now, work, outcome, isDelayed);
  }

  #remove(now: number, work: Work, outcome: WorkOutcome, isDelayed = false): void {
    if (!this.inFlight.delete(work)) return;
    const { lane, since } = work;
    const bottleneck = this.of(lane);
    const latencyMs = now - since;
    this.#count(lane, -1);
    const wasProbed = bottleneck?.endProbing(now, work, outcome);
    // A quick failure says nothing about how long work takes.
    if (outcome === "ignored" || (outcome === "dropped" && latencyMs <= lane.lateMs)) return;
    if (!wasProbed) bottleneck?.observe(now, work);
    // A cache hit overtakes any queue.
    if (latencyMs > SLACK_MS) lane.latestStart = Math.max(lane.latestStart, since);
    const isTimeout = outcome === "dropped" && lane.samples > 0 && latencyMs > 10 * lane.usualMs;
    lane.timeouts = isTimeout && since >= this.#stalledAt && !bottleneck ? lane.timeouts + 1 : 0;
    // A dependency that has stalled shows no backlog, but nothing more should be sent to it.
    if (lane.timeouts >= SAMPLES) this.#move(now, lane, this.#open(now, latencyMs, new Probe(0, 0)));
    else if (!isDelayed && bottleneck) this.#reviewMember(now, work, bottleneck);
    else if (!isDelayed) this.#reviewFree(now, work, outcome === "success");
  }

  review(now: number, isStalled: boolean): void {
    if (isStalled) this.#stalledAt = now;
    for (const work of this.inFlight) {
      if (now - work.since <= PATIENCE_MS) break;
      const bottleneck = this.of(work.lane);
      const sharedMs = bottleneck?.trial ? bottleneck.law.latencyMs : bottleneck?.law.baselineMs;
      // A route that has never answered may be as slow as any other.
      if (now - work.since > 10 * Math.max(work.lane.recentMs || this.#slowestMs, sharedMs ?? 0))
        this.#remove(now, work, work.isAbandoned ? "dropped" : "ignored");
    }
    for (const bottleneck of this.all) {
      if (bottleneck.hasBacklog) this.#gather(now, bottleneck);
      if (bottleneck.review(now)) continue;
      for (const lane of bottleneck.lanes) this.#move(now, lane, undefined);
      this.all = this.all.filter((other) => other !== bottleneck);
    }
  }

  #reviewFree(now: number, { lane, since, ordinal }: Work, isSuccess: boolean): void {
    const { detector, inFlight } = lane;
    const latencyMs = now - since;
    const isLate = latencyMs > lane.lateMs;
    const free = this.all.reduce((rest, { inFlight }) => rest - inFlight, this.inFlight.size);
    // In order, the nth to start is the nth to end. Among hundreds of quiet routes some would seem so by chance.
    const isInOrder = Math.abs(ordinal + 1 - (lane.admitted - inFlight)) <= 1 && 4 * inFlight > free;
    if (detector.observe(now, latencyMs, inFlight, isInOrder) && isLate) this.#suspect(now, latencyMs, lane);
    else if (isLate && this.#detector.observe(now, latencyMs, free)) this.#suspect(now, latencyMs);
    else if (this.all.length > 0) this.#move(now, lane, voteToJoin(lane, latencyMs, this.all));
    if (isSuccess && !lane.membership && now >= detector.risingUntil) lane.learn(now, latencyMs, false);
  }

  /** A route that is not delayed along with the others gets a cap of its own, which lapses if it needs none. */
  #reviewMember(now: number, { lane, since }: Work, bottleneck: Bottleneck): void {
    const { membership } = lane;
    const latencyMs = now - since;
    if (!membership || bottleneck.lanes.size === 1) return;
    if (since <= membership.joinedAt) {
      if (bottleneck.hasBacklog) membership.queuedMs = Math.max(membership.queuedMs, latencyMs);
      return;
    }
    const needsNoCap = isBystander(lane, latencyMs, bottleneck);
    const vote = needsNoCap ? -2 : voteToStay(lane, latencyMs, bottleneck);
    lane.affinity = Math.min(CONVINCING, lane.affinity + vote);
    membership.isSettled ||= lane.affinity === CONVINCING;
    if (lane.affinity > -CONVINCING) return;
    const rate = (lane.inFlight + 1) / Math.max(1, latencyMs);
    if (!needsNoCap && !bottleneck.sibling?.lanes.size)
      bottleneck.sibling = this.#open(now, latencyMs, new Probe(rate, latencyMs));
    this.#move(now, lane, needsNoCap ? undefined : bottleneck.sibling);
  }

  #suspect(now: number, latencyMs: number, lane?: Lane): void {
    const bottleneck = this.#open(now, latencyMs, new Trial(now, latencyMs));
    if (lane) this.#move(now, lane, bottleneck);
    this.#gather(now, bottleneck);
  }

  /** Two caps on one dependency would compete, so a trial also takes over a bottleneck whose work is stuck in its backlog. */
  #gather(now: number, bottleneck: Bottleneck): void {
    for (const work of this.inFlight) {
      const own = this.of(work.lane);
      if ((!own || (own !== bottleneck && bottleneck.trial)) && isStuck(now, work, bottleneck))
        for (const lane of own?.lanes ?? [work.lane]) this.#move(now, lane, bottleneck);
    }
  }

  #open(now: number, latencyMs: number, probe: Probe): Bottleneck {
    const bottleneck = new Bottleneck(this.#openQueue(), now, latencyMs, probe);
    this.all.push(bottleneck);
    return bottleneck;
  }

  #move(now: number, lane: Lane, to: Bottleneck | undefined): void {
    const from = this.of(lane);
    if (from === to) return;
    lane.membership = to && { joinedAt: now, queuedMs: 0, isSettled: false };
    lane.affinity = 0;
    // Its first samples may have met the queue already.
    if (lane.samples < SAMPLES) lane.samples = 0;
    to?.add(lane);
    for (const work of from?.remove(lane) ?? []) this.#pass(work);
  }

  #count(lane: Lane, change: number): void {
    const bottleneck = this.of(lane);
    lane.inFlight += change;
    if (bottleneck) bottleneck.inFlight += change;
  }
}
