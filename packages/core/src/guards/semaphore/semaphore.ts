import type { ConcurrencyLaw } from "../../laws/concurrency/concurrency-law.js";
import { checkSignal } from "../../shared/checks.js";
import type { Clock } from "../../shared/clock.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import { DisposablePermit } from "../disposable-permit.js";
import type { Applicant, GrantedPermit, Guard, GuardRefusal, PendingPermit } from "../guard.js";
import { outcomeOfError, type Permit } from "../permit.js";
import { RefusedError } from "../refused-error.js";
import type { Lane } from "./lane.js";
import { guaranteeOf, Lanes } from "./lanes.js";
import { LocalCap } from "./local-cap.js";
import {
  ACQUIRE_OPTIONS,
  checkLimit,
  readMsToDeadline,
  readPriority,
  readSemaphoreOptions,
  readTimeoutMs,
  readUnits,
  TRY_OPTIONS,
  UNITS_PER_WEIGHT,
} from "./semaphore-options.js";
import type {
  AcquireOptions,
  PartitionStats,
  Semaphore,
  SemaphoreOptions,
  SemaphoreStats,
  TryAcquireOptions,
} from "./semaphore-types.js";
import type { SlotDecision } from "./slot.js";

/** The public API of a cap. It is a class of its own so that an app with only `limit()` does not bundle it. */
export class QueueingSemaphore implements Semaphore, Guard {
  readonly #cap: LocalCap;
  readonly #lanes: Lanes;
  /** A numeric `deadline` is on the user's clock if there is one, and otherwise in epoch milliseconds. */
  readonly #deadlineClock: Clock;

  constructor(options: SemaphoreOptions) {
    const settings = readSemaphoreOptions(options);
    this.#lanes = new Lanes(settings.shares);
    this.#cap = new LocalCap(settings, this.#lanes);
    this.#deadlineClock = (): number => (settings.now ? this.#cap.now() : Date.now());
  }

  get kind(): "cap" {
    return "cap";
  }

  get isClosed(): boolean {
    return this.#cap.isClosed;
  }

  enter(applicant: Applicant): GrantedPermit | GuardRefusal | PendingPermit {
    return this.#cap.enter(applicant);
  }

  tryAcquire(options?: TryAcquireOptions): Permit | undefined {
    const units = readUnits(options, TRY_OPTIONS);
    const lane = this.laneOf(options?.partition);
    if (this.#cap.isClosed || !this.#cap.canEverFit(units)) return undefined;
    const release = this.#cap.take(lane, units);
    return release && new DisposablePermit(release);
  }

  acquire(options: AcquireOptions = {}): Promise<Permit> {
    return new Promise((resolve, reject) => {
      const units = readUnits(options, ACQUIRE_OPTIONS);
      const lane = this.laneOf(options.partition);
      const priority = readPriority(options);
      const signal = checkSignal(options.signal);
      const timeoutMs = readTimeoutMs(options);
      const msToDeadline = readMsToDeadline(options, this.#deadlineClock);
      if (signal?.aborted) throw signal.reason;
      if (this.#cap.isClosed) throw new RefusedError("closed");
      if (!this.#cap.canEverFit(units)) throw new RefusedError("never-fits");
      if (msToDeadline <= 0) throw new RefusedError("timeout");
      const settle = (decision: SlotDecision): void => {
        if (typeof decision === "function") resolve(new DisposablePermit(decision));
        else reject(decision === undefined ? signal?.reason : new RefusedError(decision));
      };
      const release = this.#cap.take(lane, units);
      if (release) settle(release);
      else
        this.#cap.join(
          { lane, units, priority, signal, timeoutMs: Math.min(timeoutMs, msToDeadline) },
          settle,
        );
    });
  }

  async run<Result>(work: (permit: Permit) => Result, options?: AcquireOptions): Promise<Awaited<Result>> {
    if (typeof work !== "function") throw invalidArgument("The work", "a function", work);
    const permit = await this.acquire(options);
    try {
      // An abort can land after the permit was granted but before this line runs.
      if (options?.signal?.aborted) {
        permit.release("ignored");
        throw options.signal.reason;
      }
      const result = await work(permit);
      permit.release();
      return result;
    } catch (error) {
      permit.release(outcomeOfError(error));
      throw error;
    }
  }

  resize(limit: number | ConcurrencyLaw): void {
    this.#cap.resize(checkLimit("The limit", limit, invalidArgument));
  }

  stats(): SemaphoreStats {
    const { limit, inFlight, queued } = this.#cap.stats();
    const partitions = [...this.#lanes.named].map(([name, lane]): [string, PartitionStats] => [
      name,
      {
        guaranteed: guaranteeOf(lane, limit),
        inFlight: lane.heldUnits / UNITS_PER_WEIGHT,
        queued: lane.size,
      },
    ]);
    return { limit, inFlight, queued, partitions: Object.fromEntries(partitions) };
  }

  close(): void {
    this.#cap.close();
  }

  laneOf(partition: unknown, name = "partition", invalid = invalidOption): Lane {
    const { named, unnamed } = this.#lanes;
    const lane = partition === undefined ? unnamed : named.get(partition as string);
    if (lane) return lane;
    const names = [...named.keys()].map((known) => `"${known}"`).join(", ");
    const expected = names ? `one of ${names}` : 'left out, as the semaphore has no "partitions"';
    throw invalid(name, expected, partition);
  }
}

/**
 * Creates a cap on the work in flight, with a bounded queue.
 *
 * @example
 * const semaphore = createSemaphore({ limit: 10 });
 * const rows = await semaphore.run(() => database.query(text), { timeout: "2s" });
 */
export function createSemaphore(options: SemaphoreOptions): Semaphore {
  return new QueueingSemaphore(options);
}
