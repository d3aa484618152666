import { acceptedConnections } from "../../laws/signals/accepted-connections.js";
import { readSignal } from "../../laws/signals/read-signal.js";
import type { Clock } from "../../shared/clock.js";
import { afterThisTick } from "../../shared/timers.js";
import { CALM_MS, SAMPLES, SLACK_MS } from "./constants.js";
import type { Lane } from "./lane.js";
import type { ShedderSettings } from "./settings.js";
import type { ShedQueue } from "./shed-queue.js";
import type { Work } from "./work.js";

/** From this busy share on, the loop is watched for a backlog. */
const BUSY = 0.8;
/** A loop that goes this long without a turn that leaves no connection waiting is behind. */
const BEHIND_MS = SLACK_MS / 2;
/** Work is started for about this long between two turns, so that cheap routes stay quick. */
const SLICE_MS = 10;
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
  readonly queue: ShedQueue;
  utilization = 0;
  readonly #settings: ShedderSettings;
  readonly #now: Clock;
  /** Returns the work that this started. */
  readonly #pass: (work: Work) => Work | undefined;
  /** Present while the loop is watched. It does not rest then, so all time since `markedAt` was spent on something. */
  #turn: ReturnType<typeof setImmediate> | undefined;
  #markedAt = 0;
  /** When the last slice ended. `seenAt` is when it began, and `behindAt` when the loop was last behind. */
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
  #intakeEndsAt = 0;
  #starting: Work | undefined;
  /** When the loop will have done the work that has started. */
  #dueAt = 0;
  /** Means for work that waits: the gap that it leaves for connections, and the time that it spends between two waits. */
  #intakeShare = 0;
  #hiddenMs = 0;

  constructor(
    settings: ShedderSettings,
    queue: ShedQueue,
    now: Clock,
    pass: (work: Work) => Work | undefined,
  ) {
    this.#settings = settings;
    this.queue = queue;
    this.#now = now;
    this.#pass = pass;
  }

  /** How long arrivals may have waited in the kernel. Under fake timers no turn is seen, and none would follow. */
  lagMs(now: number): number {
    return this.#turn && now - this.#seenAt < 4 * CALM_MS ? now - this.#quietAt : 0;
  }

  isParking(now: number): boolean {
    if (this.lagMs(now) > BEHIND_MS) this.#behindAt = now;
    return this.queue.size > 0 || this.queue.isOverloaded || now - this.#behindAt < CALM_MS;
  }

  /** Whether an arrival has to wait for the loop. Cheap work need not if it is answered at once, or has a cap already. */
  parks(lane: Lane, now: number): boolean {
    if (this.#turn) this.#mark(now);
    this.#arrivals++;
    if (lane.cpuMs < NOTICEABLE_MS && (lane.isInstant || lane.membership)) return false;
    const isParking = this.isParking(now);
    if (isParking || this.utilization >= BUSY) this.#watch(now);
    return isParking;
  }

  /** Returns whether a long turn, this one or an earlier one, accounts for much of the time that the work took. */
  noteEnd(work: Work, now: number): boolean {
    const { endedAt, ms } = this.#longTurn;
    const longMs = Math.max(this.#turn ? now - this.#turnedAt : 0, work.since < endedAt ? ms : 0);
    if (this.#turn) this.#charge(work, now);
    else if (this.utilization >= BUSY && !work.lane.isInstant) this.#watch(now);
    return longMs > SLACK_MS && 4 * longMs > now - work.since;
  }

  review(now: number, isStalled: boolean): void {
    // Fake timers may have swallowed the turn that was asked for.
    if (isStalled && this.#turn) this.#awaitTurn();
    const { eventLoop, warnings } = this.#settings;
    if (eventLoop && typeof setImmediate === "function")
      this.utilization = readSignal("eventLoop", eventLoop, warnings);
    this.queue.review(now);
  }

  /** The time since the last thing seen was this work's. */
  #charge(work: Work, now: number): void {
    const spentMs = now - this.#markedAt;
    const mayHandOver = work.since < this.#markedAt && spentMs > NOTICEABLE_MS;
    if (this.#starting === work) {
      this.#starting = undefined;
      this.#putOff(this.#markedAt, spentMs);
    }
    this.#markedAt = now;
    work.lane.learnCost(work.cpuMs + spentMs);
    // Ends can fill a whole turn. Without starts among them the loop would stand idle one wait later.
    const next = mayHandOver && now - this.#turnedAt < BEHIND_MS && this.#startNext(now);
    if (next) this.#prepay(next, now);
  }

  #watch(now: number): void {
    if (this.#turn) return;
    this.#connections = acceptedConnections() ?? this.#arrivals;
    this.#quietTurns = 0;
    this.#quietAt = this.#turnedAt = this.#markedAt = now;
    this.#awaitTurn();
  }

  #awaitTurn(): void {
    clearImmediate(this.#turn);
    this.#turn = setImmediate(this.#beginSlice);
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
    const share = Math.min(MOST_INTAKE, Math.max(0, this.#seenAt - this.#quietAt) / (4 * SLACK_MS));
    this.#intakeShare += (share - this.#intakeShare) / SAMPLES;
    this.#putOff(startedAt, lane.cpuMs + Math.max(lane.cpuMs * this.#intakeShare, this.#hiddenMs));
    this.#hiddenMs -= this.#hiddenMs / SAMPLES;
  }

  /**
   * Starts that are overdue may catch up by a slice or by one of their kind, which keeps the turns short. Cheap work
   * starts before it is due, so the debt that it runs up needs a bound.
   */
  #putOff(startedAt: number, ms: number): void {
    const owedMs = Math.min(CALM_MS, this.#dueAt - startedAt);
    this.#dueAt = startedAt + Math.max(owedMs, -Math.max(SLICE_MS, ms)) + ms;
  }

  #startNext(now: number): Work | undefined {
    const lane = this.queue.first?.lane;
    // Cheap work does not wait for what costly work owes.
    const isCheap =
      lane && lane.samples > 0 && lane.cpuMs + Math.min(lane.usualMs, this.#hiddenMs) < NOTICEABLE_MS / 2;
    const work = isCheap || now >= this.#dueAt ? this.queue.take(now) : undefined;
    return work && this.#pass(work);
  }

  readonly #beginSlice = (): void => {
    const now = this.#now();
    const turnMs = now - this.#turnedAt;
    this.#seenAt = now;
    this.isParking(now);
    if (turnMs > SLACK_MS) this.#longTurn = { endedAt: now, ms: turnMs };
    // Where connections cannot be counted, any arrival may have come on a new one.
    const connections = acceptedConnections() ?? this.#arrivals;
    this.#quietTurns = connections > this.#connections ? 0 : this.#quietTurns + 1;
    this.#connections = connections;
    if (this.#quietTurns > 0) this.#quietAt = now;
    // A connection's request is read one turn after it was accepted, and its hang-up one turn after that.
    const isTakingIn = this.#quietTurns < 2 && now < this.#intakeEndsAt;
    // Routes that are never parked may fill the turns, and must not starve the rest.
    this.#sliceEndsAt = isTakingIn ? 0 : now + Math.max(SLICE_MS, Math.min(SLACK_MS, turnMs));
    this.#fillSlice(now);
  };

  /** Each start's promise jobs run before the next, which so sees what it cost. */
  readonly #fillSlice = (now = this.#now()): void => {
    this.#mark(now);
    this.#starting = now < this.#sliceEndsAt ? this.#startNext(now) : undefined;
    if (this.#starting) afterThisTick(this.#fillSlice);
    else this.#endSlice(now);
  };

  #endSlice(now: number): void {
    if (now > this.#seenAt) this.#intakeEndsAt = now + MOST_INTAKE * (now - this.#seenAt);
    this.#turnedAt = now;
    if (this.queue.size > 0 || this.#quietTurns < 2 || this.lagMs(now) > BEHIND_MS) this.#awaitTurn();
    else this.#turn = void clearImmediate(this.#turn);
  }
}
