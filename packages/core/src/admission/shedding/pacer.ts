import { acceptedConnections } from "../../adaptive/accepted-connections.js";

/** Handlers run for about this long before the loop is let turn again. */
const SLICE_MS = 4;
const LARGEST_BATCH = 256;
/** Taking in connections may last this long, or as long as the work before it did. */
const LEAST_INTAKE_MS = 5;
const MOST_INTAKE_MS = 50;
/** A turn that took longer than this was running handlers too. */
const MS_PER_CONNECTION = 0.75;
/** A connection's request is read one turn after it was accepted, and its hang-up one turn after that. */
const QUIET_TURNS = 2;
/** This many turns in a row with a new connection show that more are waiting. */
const BACKLOG_TURNS = 3;
const BACKLOG_MEMORY_MS = 500;

export interface Starter {
  now(): number;
  /** How many waiters could start at once. */
  startable(): number;
  startNext(): void;
}

/**
 * Starts waiters between turns of the event loop.
 *
 * A busy Node server has its backlog in the kernel, where it has no age and no priority, and accepts
 * only one connection in each turn. So between two batches of work the loop turns until no connection
 * is left, which pulls the whole backlog into the queue.
 */
export class Pacer {
  readonly #starter: Starter;
  #isRunning = false;
  /** The backlog has been pulled in since work last started. */
  #isCaughtUp = false;
  #arrivals = 0;
  #seen = 0;
  #quietTurns = 0;
  #acceptingTurns = 0;
  #backlogAt = -Infinity;
  #turnedAt = 0;
  #intakeMs = 0;
  #handovers = 0;
  #batchAt = -Infinity;
  #batchSize = 1;
  #scheduled = 0;
  #started = 0;

  constructor(starter: Starter) {
    this.#starter = starter;
  }

  noteArrival(): void {
    this.#arrivals++;
  }

  wake(): void {
    if (!this.#isRunning && this.#starter.startable() > 0) this.#beginIntake();
  }

  /**
   * Gives a freed slot to the next waiter without waiting for the loop. Starting only in batches makes
   * work march in step: all of it waits for I/O at once, and the CPU idles meanwhile.
   */
  handOver(now: number, inFlight: number, limit: number): void {
    // New connections need short turns, so while they back up only the last of a batch is followed at once.
    const isBackedUp = now - this.#backlogAt < BACKLOG_MEMORY_MS;
    if (isBackedUp ? inFlight === 1 && this.#handovers === 0 && this.#isCaughtUp : this.#handovers < limit) {
      this.#handovers++;
      this.#starter.startNext();
    }
    if (!this.#isRunning) this.#beginIntake();
  }

  readonly #beginIntake = (): void => {
    this.#isRunning = true;
    this.#quietTurns = 0;
    this.#intakeMs = 0;
    this.#turnedAt = this.#starter.now();
    setImmediate(this.#afterTurn);
  };

  readonly #afterTurn = (): void => {
    const now = this.#starter.now();
    // Where connections cannot be counted, any arrival may have come on a new one.
    const total = acceptedConnections() ?? this.#arrivals;
    const accepted = total - this.#seen;
    this.#seen = total;
    this.#handovers = 0;
    this.#intakeMs += Math.min(now - this.#turnedAt, accepted * MS_PER_CONNECTION);
    this.#turnedAt = now;
    this.#quietTurns = accepted > 0 ? 0 : this.#quietTurns + 1;
    this.#acceptingTurns = accepted > 0 ? this.#acceptingTurns + 1 : 0;
    if (this.#acceptingTurns >= BACKLOG_TURNS) this.#backlogAt = now;
    const allowedMs = Math.max(LEAST_INTAKE_MS, Math.min(MOST_INTAKE_MS, (now - this.#batchAt) / 2));
    this.#isCaughtUp ||= this.#quietTurns >= QUIET_TURNS || this.#intakeMs >= allowedMs;
    if (!this.#isCaughtUp) setImmediate(this.#afterTurn);
    else if (this.#starter.startable() > 0) this.#beginBatch();
    else this.#isRunning = false;
  };

  /** Node runs promise jobs between immediates, so each start sees what the one before it cost. */
  #beginBatch(): void {
    this.#isCaughtUp = false;
    this.#scheduled = Math.min(this.#batchSize, this.#starter.startable());
    this.#started = 0;
    for (let start = 0; start < this.#scheduled; start++) setImmediate(this.#start);
    setImmediate(this.#endBatch);
  }

  readonly #start = (): void => {
    const now = this.#starter.now();
    if (this.#started === 0) this.#batchAt = now;
    else if (now - this.#batchAt >= SLICE_MS) return;
    this.#started++;
    this.#starter.startNext();
  };

  readonly #endBatch = (): void => {
    if (this.#started < this.#scheduled) this.#batchSize = this.#started + 1;
    else this.#batchSize = Math.min(LARGEST_BATCH, Math.max(this.#batchSize, 2 * this.#started));
    this.#beginIntake();
  };
}
