/** Handlers run for about this long before the loop is let turn again. */
const SLICE_MS = 4;
/** Taking in arrivals may last this long, or as long as the work before it did. */
const LEAST_INTAKE_MS = 5;
const MOST_INTAKE_MS = 50;
/** A turn that took longer than this for each arrival was running handlers too. */
const MS_PER_ARRIVAL = 0.75;
/** Node accepts a connection in one turn and reads its request in the next. */
const QUIET_TURNS = 2;
const LARGEST_BATCH = 256;

export interface Starter {
  now(): number;
  /** How many waiters could start at once. */
  startable(): number;
  startNext(): void;
}

/**
 * Starts waiters between turns of the event loop. A busy Node server has its backlog in the kernel, where
 * it has no age and no priority. Letting the loop turn until nothing more arrives pulls it into the queue.
 */
export class Pacer {
  readonly #starter: Starter;
  #isRunning = false;
  #arrivals = 0;
  #quietTurns = 0;
  #turnedAt = 0;
  #intakeMs = 0;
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
    if (this.#isRunning || this.#starter.startable() <= 0) return;
    this.#isRunning = true;
    this.#beginIntake();
  }

  #beginIntake(): void {
    this.#arrivals = 0;
    this.#quietTurns = 0;
    this.#intakeMs = 0;
    this.#turnedAt = this.#starter.now();
    setImmediate(this.#afterTurn);
  }

  readonly #afterTurn = (): void => {
    const now = this.#starter.now();
    this.#intakeMs += Math.min(now - this.#turnedAt, this.#arrivals * MS_PER_ARRIVAL);
    this.#quietTurns = this.#arrivals > 0 ? 0 : this.#quietTurns + 1;
    this.#arrivals = 0;
    this.#turnedAt = now;
    const allowedMs = Math.max(LEAST_INTAKE_MS, Math.min(MOST_INTAKE_MS, (now - this.#batchAt) / 2));
    if (this.#quietTurns < QUIET_TURNS && this.#intakeMs < allowedMs) setImmediate(this.#afterTurn);
    else this.#beginBatch();
  };

  /** Node runs promise jobs between immediates, so each start sees what the one before it cost. */
  #beginBatch(): void {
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
    this.#isRunning = false;
    this.wake();
  };
}
