import { acceptedConnections } from "../../laws/signals/accepted-connections.js";
import { readSignal } from "../../laws/signals/read-signal.js";
import type { Signal } from "../../laws/signals/signal.js";
import type { Clock } from "../../shared/clock.js";
import type { Warnings } from "../../shared/warnings.js";
import { CALM_MS, SAMPLES, SLACK_MS } from "./constants.js";
import type { Lane } from "./lane.js";
import type { ShedQueue } from "./shed-queue.js";
import type { Work } from "./work.js";

/** From this busy share on, the loop is watched for a backlog. */
const BUSY = 0.8;
/** A loop that goes this long without a turn that leaves no connection waiting is behind. */
const BEHIND_MS = SLACK_MS / 2;
/** Work is started for about this long between two turns, so that cheap routes stay quick. */
const SLICE_MS = 4;
/** Less time than this between two things that the pacer sees is Node's own, not a handler's. */
const NOTICEABLE_MS = 1;
/** Taking in connections gets at most this many times what the work gets. */
const MOST_INTAKE = 4;

/**
 * Shares out the event loop when it is the bottleneck.
 *
 * A busy Node server has its backlog in the kernel, where it has no age and no priority, and accepts one connection in
 * each turn of the loop. So once the loop is behind, arrivals are parked and started in slices, with gaps in which the
 * loop takes in what waits. Work that spends its time after an `await` pays for it at its start, by what its route has
 * cost so far, so it starts as fast as the loop can finish it.
 */
export class Pacer {
  utilization = 0;
  declare readonly queue: ShedQueue;
  readonly #now: Clock;
  /** Returns the work that this started. */
  readonly #pass: (work: Work) => Work | undefined;
  /** Present while the loop is watched. It does not rest then, so all time since `markedAt` was spent on something. */
  #turn: ReturnType<typeof setImmediate> | undefined;
  #markedAt = 0;
  #turnedAt = 0;
  #seenAt = -Infinity;
  #behindAt = -Infinity;
  #longTurn = { endedAt: 0, ms: 0 };
  #arrivals = 0;
  #connections = 0;
  /** Turns in a row without a new connection, and the time of the last such turn. */
  #quietTurns = 0;
  #quietAt = 0;
  #sliceEndsAt = 0;
  /** In this slice. The next has room for twice as many, since idle immediates would slow the intake. */
  #starts = 0;
  #starting: Work | undefined;
  /** The next start is due then, and that much later while connections wait. */
  #dueAt = 0;
  #intakeMs = 0;
  /** Means for work that waits: the gap that it leaves for connections, and the time that it spends between two waits. */
  #intakeShare = 0;
  #hiddenMs = 0;

  constructor(queue: ShedQueue, now: Clock, pass: (work: Work) => Work | undefined) {
    this.queue = queue;
    this.#now = now;
    this.#pass = pass;
  }

  /** How long arrivals may have waited in the kernel. Under fake timers no turn is seen, and none would follow. */
  lagMs(now: number): number {
    return this.#turn !== undefined && now - this.#seenAt < 4 * CALM_MS ? now - this.#quietAt : 0;
  }

  isParking(now: number): boolean {
    if (this.lagMs(now) > BEHIND_MS) this.#behindAt = now;
    return this.queue.size > 0 || this.queue.isOverloaded || now - this.#behindAt < CALM_MS;
  }

  /** Whether a long turn, this one or an earlier one, accounts for much of the time that work has taken. */
  hasDelayed({ since }: Work, now: number): boolean {
    const { endedAt, ms } = this.#longTurn;
    const longMs = Math.max(this.#turn === undefined ? 0 : now - this.#turnedAt, since < endedAt ? ms : 0);
    return longMs > SLACK_MS && 4 * longMs > now - since;
  }

  /** Whether an arrival has to wait for the loop. Cheap work need not if it is answered at once, or has a cap already. */
  parks(lane: Lane, now: number): boolean {
    if (this.#turn !== undefined) this.#mark(now);
    this.#arrivals++;
    if (lane.cpuMs < NOTICEABLE_MS && (lane.instants >= SAMPLES || lane.bottleneck)) return false;
    const isParking = this.isParking(now);
    if (isParking || this.utilization >= BUSY) this.#watch(now);
    return isParking;
  }

  /** The time since the last thing seen was this work's. */
  noteEnd(work: Work, now: number): void {
    const { lane } = work;
    if (this.#turn === undefined) {
      if (this.utilization >= BUSY && lane.instants < SAMPLES) this.#watch(now);
      return;
    }
    const spentMs = now - this.#markedAt;
    const hasWaited = work.since < this.#markedAt;
    if (this.#starting === work) {
      this.#starting = undefined;
      this.#putOff(this.#markedAt, spentMs);
      this.#intakeMs = spentMs * Math.min(MOST_INTAKE, (this.#markedAt - this.#quietAt) / BEHIND_MS);
    }
    this.#markedAt = now;
    // The bound keeps one stall, or code that is not yet compiled, from passing for the route's cost.
    lane.cpuMs +=
      (Math.min(work.cpuMs + spentMs, 4 * lane.cpuMs + 2 * NOTICEABLE_MS) - lane.cpuMs) / (SAMPLES / 2);
    if (Math.abs(Math.log2(lane.cpuMs / lane.rankedCpuMs)) > 1) lane.rankedCpuMs = lane.cpuMs;
    // Ends can fill a whole turn. Without starts among them the loop would stand idle one wait later.
    const next =
      hasWaited && spentMs > NOTICEABLE_MS && now - this.#turnedAt < BEHIND_MS && this.#startNext(now);
    if (next) this.#prepay(next, now);
  }

  review(elapsedMs: number, eventLoop: Signal | undefined, warnings: Warnings): void {
    // Fake timers may have swallowed the turn that was asked for.
    if (elapsedMs > CALM_MS && this.#turn !== undefined) this.#awaitTurn();
    if (eventLoop && typeof setImmediate === "function")
      this.utilization = readSignal("eventLoop", eventLoop, warnings);
  }

  #watch(now: number): void {
    if (this.#turn !== undefined) return;
    this.#connections = acceptedConnections() ?? this.#arrivals;
    this.#quietTurns = 0;
    this.#quietAt = this.#turnedAt = this.#markedAt = now;
    this.#awaitTurn();
  }

  /** Node runs promise jobs between immediates, so each start sees what the one before it cost. */
  #awaitTurn(): void {
    clearImmediate(this.#turn);
    setImmediate(this.#beginSlice);
    for (let count = Math.min(2 * this.#starts, this.queue.size); count >= 0; count--)
      setImmediate(this.#fillSlice);
    this.#starts = 0;
    this.#turn = setImmediate(this.#endSlice);
  }

  #mark(now: number): void {
    const spentMs = now - this.#markedAt;
    const work = this.#starting;
    if (work) {
      work.cpuMs = spentMs;
      this.#prepay(work, this.#markedAt);
    } else if (spentMs > NOTICEABLE_MS)
      this.#hiddenMs = Math.min(SLACK_MS, this.#hiddenMs + Math.min(SLACK_MS, spentMs) / SAMPLES);
    this.#starting = undefined;
    this.#markedAt = now;
  }

  /** Work that waits cannot be held up later, so it leaves its gap for connections whether or not any are waiting now. */
  #prepay({ lane }: Work, startedAt: number): void {
    const share = Math.min(MOST_INTAKE, Math.max(0, this.#seenAt - this.#quietAt) / (2 * SLACK_MS));
    this.#intakeShare += (share - this.#intakeShare) / SAMPLES;
    this.#putOff(startedAt, lane.cpuMs + Math.max(lane.cpuMs * this.#intakeShare, this.#hiddenMs));
    this.#hiddenMs -= this.#hiddenMs / SAMPLES;
  }

  /**
   * Starts that are overdue may catch up by a slice or by one of their kind, which keeps the turns short. Cheap work
   * starts before it is due, so the debt that it runs up needs a bound.
   */
  #putOff(startedAt: number, ms: number): void {
    const owedMs = Math.min(CALM_MS, this.#dueAt + this.#intakeMs - startedAt);
    this.#dueAt = startedAt + Math.max(owedMs, -Math.max(SLICE_MS, ms)) + ms;
    this.#intakeMs = 0;
  }

  #startNext(now: number): Work | undefined {
    const lane = this.queue.first?.lane;
    // Cheap work does not wait for what costly work owes.
    const isCheap =
      lane && lane.samples > 0 && lane.cpuMs + Math.min(lane.usualMs, this.#hiddenMs) < NOTICEABLE_MS / 2;
    const work = isCheap || now >= this.#dueAt + this.#intakeMs ? this.queue.take(now) : undefined;
    if (work) this.#starts++;
    return work && this.#pass(work);
  }

  readonly #beginSlice = (): void => {
    const now = this.#now();
    const turnMs = now - this.#turnedAt;
    this.#mark(now);
    this.#seenAt = now;
    this.isParking(now);
    if (turnMs > SLACK_MS) this.#longTurn = { endedAt: now, ms: turnMs };
    // Routes that are never parked may fill the turns, and must not starve the rest.
    this.#sliceEndsAt = now + Math.max(SLICE_MS, Math.min(SLACK_MS, turnMs));
    // Where connections cannot be counted, any arrival may have come on a new one.
    const connections = acceptedConnections() ?? this.#arrivals;
    this.#quietTurns = connections > this.#connections ? 0 : this.#quietTurns + 1;
    this.#connections = connections;
    if (this.#quietTurns > 0) this.#quietAt = now;
    // A connection's request is read one turn after it was accepted, and its hang-up one turn after that.
    if (this.#quietTurns > 1) this.#intakeMs = 0;
  };

  readonly #fillSlice = (): void => {
    const now = this.#now();
    this.#mark(now);
    if (now <= this.#sliceEndsAt) this.#starting = this.#startNext(now);
  };

  readonly #endSlice = (): void => {
    this.#mark(this.#now());
    this.#turnedAt = this.#markedAt;
    if (this.queue.size > 0 || this.#quietTurns < 2) this.#awaitTurn();
    else this.#turn = void clearImmediate(this.#turn);
  };
}
