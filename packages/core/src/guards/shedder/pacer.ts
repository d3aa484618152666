import { acceptedConnections } from "../../laws/signals/accepted-connections.js";
import { StartRate } from "./start-rate.js";

/** Handlers run for about this long before yielding to the event loop, or as long as its last turn took. */
const SLICE_MS = 4;
const LARGEST_BATCH = 256;
/** Taking in connections may last this long, or as long as the work before it did. */
const LEAST_INTAKE_MS = 5;
const MOST_INTAKE_MS = 50;
/** A turn that took longer than this was running handlers too. */
const MS_PER_CONNECTION = 0.75;
/** A connection's request is read one turn after it was accepted, and its hang-up one turn after that. */
const QUIET_TURNS = 2;
const BEHIND_AFTER_MS = 40;
const ASYNCHRONOUS_MEMORY_MS = 500;
/** If a turn of the loop found no new connection this recently, none can have waited longer in the kernel. */
const KEEPING_UP_MS = 25;
/** Checking a turn for new connections costs as much as a quick request, so it is done at most this often. */
const WATCH_AFTER_MS = 5;

export interface Starter {
  now(): number;
  /** How many waiters could start at once. */
  startable(): number;
  /** Between turns, only asynchronous work is in flight. */
  inFlight(): number;
  isCapped(): boolean;
  isOverloaded(): boolean;
  startNext(): void;
}

/**
 * Starts waiters between turns of the event loop.
 *
 * A busy Node server has its backlog in the kernel, where it has no age and no priority, and accepts
 * only one connection in each turn. So between two batches of synchronous work the loop turns until no
 * connection is left, which pulls the whole backlog into the queue. Asynchronous work is spaced instead.
 */
export class Pacer {
  readonly rate: StartRate = new StartRate();
  readonly #starter: Starter;
  #isRunning = false;
  #arrivals = 0;
  #seen = 0;
  #quietTurns = 0;
  #quietAt = 0;
  #turnedAt = 0;
  #intakeMs = 0;
  #intakeAt = 0;
  #sliceMs = SLICE_MS;
  #asynchronousAt = -Infinity;
  #handovers = 0;
  #batchAt = -Infinity;
  #batchSize = 1;
  #scheduled = 0;
  #started = 0;
  #isWatching = false;

  constructor(starter: Starter) {
    this.#starter = starter;
  }

  /** For this long every turn has found a new connection, so more are waiting. */
  get #lagMs(): number {
    return this.#isRunning ? Math.max(0, this.#turnedAt - this.#quietAt) : 0;
  }

  noteArrival(): void {
    this.#arrivals++;
  }

  /**
   * Whether a fully busy loop still accepts connections as they come. If so, queueing would only add delay.
   */
  isKeepingUp(now: number): boolean {
    if (!this.#isWatching && !this.#isRunning && now - this.#quietAt >= WATCH_AFTER_MS) {
      this.#isWatching = true;
      setImmediate(this.#watchTurn);
    }
    return now - this.#quietAt < KEEPING_UP_MS;
  }

  /** Whether the next batch could take one more than these, as far as the last ones have shown. */
  hasRoomAfter(queued: number): boolean {
    return queued < this.#batchSize - 1 && !this.#isSpacing();
  }

  wake(): void {
    if (this.#isRunning || this.#starter.startable() <= 0) return;
    this.#isRunning = true;
    this.#quietAt = this.#starter.now();
    this.#beginIntake();
  }

  /** Starts a waiter as other work ends, which keeps the spacing even within a long turn. */
  handOver(now: number): void {
    // Only work from before this turn may hand over, or synchronous work could chain for ever.
    while (
      this.#handovers > 0 &&
      this.#isSpacing() &&
      this.#starter.startable() > 0 &&
      this.rate.allowance(now, this.#lagMs) > 0
    ) {
      this.#handovers--;
      this.#startOne();
    }
    this.wake();
  }

  get #isAsynchronous(): boolean {
    return this.#turnedAt - this.#asynchronousAt < ASYNCHRONOUS_MEMORY_MS;
  }

  #isSpacing(): boolean {
    return (
      this.#starter.isCapped() ||
      (this.#isAsynchronous && (this.#lagMs > BEHIND_AFTER_MS || this.#starter.isOverloaded()))
    );
  }

  #startOne(): void {
    this.rate.noteStart();
    this.#starter.startNext();
  }

  readonly #watchTurn = (): void => {
    this.#isWatching = false;
    if (!this.#isRunning) this.#countConnections(this.#starter.now());
  };

  readonly #beginIntake = (): void => {
    this.#quietTurns = 0;
    this.#intakeMs = 0;
    this.#intakeAt = this.#turnedAt = this.#starter.now();
    setImmediate(this.#afterTurn);
  };

  readonly #afterTurn = (): void => {
    const now = this.#starter.now();
    this.#sliceMs = Math.max(SLICE_MS, Math.min(MOST_INTAKE_MS, now - this.#turnedAt));
    this.#countConnections(now);
    this.#handovers = this.#starter.inFlight();
    if (this.#handovers > 1) this.#asynchronousAt = now;
    const isQuiet = this.#quietTurns >= QUIET_TURNS;
    const startable = this.#starter.startable();
    if (startable <= 0 && isQuiet) this.#isRunning = false;
    else if (startable <= 0) setImmediate(this.#afterTurn);
    else if (this.#isSpacing()) this.#space(startable, now, isQuiet);
    else if (isQuiet || this.#isAsynchronous || this.#hasSpentIntake(now)) this.#beginBatch(startable);
    else setImmediate(this.#afterTurn);
  };

  #countConnections(now: number): void {
    // Where connections cannot be counted, any arrival may have come on a new one.
    const total = acceptedConnections() ?? this.#arrivals;
    const accepted = total - this.#seen;
    this.#seen = total;
    this.#intakeMs += Math.min(now - this.#turnedAt, accepted * MS_PER_CONNECTION);
    this.#turnedAt = now;
    this.#quietTurns = accepted > 0 ? 0 : this.#quietTurns + 1;
    if (accepted === 0) this.#quietAt = now;
  }

  #hasSpentIntake(now: number): boolean {
    // Turns can be long with refusals alone, and waiters must not starve while connections trickle in.
    if (now - this.#intakeAt >= MOST_INTAKE_MS) return true;
    return this.#intakeMs >= Math.max(LEAST_INTAKE_MS, Math.min(MOST_INTAKE_MS, (now - this.#batchAt) / 2));
  }

  #space(startable: number, now: number, isQuiet: boolean): void {
    const allowance = this.rate.allowance(now, this.#lagMs);
    if (allowance > 0) this.#beginBatch(Math.min(startable, allowance));
    else if (!isQuiet) setImmediate(this.#afterTurn);
    // A waiter's own timer keeps the process alive, so this one need not.
    else setTimeout(this.#beginIntake, Math.ceil(this.rate.msToNextStart)).unref?.();
  }

  /** Node runs promise jobs between immediates, so each start sees what the one before it cost. */
  #beginBatch(startable: number): void {
    this.#scheduled = Math.min(this.#batchSize, startable);
    this.#started = 0;
    for (let start = 0; start < this.#scheduled; start++) setImmediate(this.#start);
    setImmediate(this.#endBatch);
  }

  readonly #start = (): void => {
    const now = this.#starter.now();
    if (this.#started === 0) this.#batchAt = now;
    else if (now - this.#batchAt >= this.#sliceMs) return;
    this.#started++;
    this.#startOne();
  };

  readonly #endBatch = (): void => {
    if (this.#started < this.#scheduled) this.#batchSize = this.#started + 1;
    else this.#batchSize = Math.min(LARGEST_BATCH, Math.max(this.#batchSize, 2 * this.#started));
    this.#beginIntake();
  };
}
