import { checkSignal } from "../../shared/checks.js";
import { type Clock, readClock } from "../../shared/clock.js";
import { Emitter } from "../../shared/emitter.js";
import { invalidArgument } from "../../shared/errors.js";
import type { Timer } from "../../shared/timers.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { Warnings } from "../../shared/warnings.js";
import {
  type Applicant,
  type GrantedPermit,
  type Guard,
  type GuardRefusal,
  type PendingPermit,
  refusal,
  WORK_KINDS,
  type WorkKind,
} from "../guard.js";
import { CRITICAL } from "../priority.js";
import { RefusedError } from "../refused-error.js";
import { DelayQueue, type Waiter } from "./delay-queue.js";
import { Emergency } from "./emergency.js";
import { type Reading, readPressure, writeError } from "./pressure.js";
import { PressureLaw } from "./pressure-law.js";
import { readSettings, type Settings } from "./settings.js";
import type {
  Throttle,
  ThrottleEvents,
  ThrottleKindStats,
  ThrottleOptions,
  ThrottleStats,
  ThrottleUpdate,
} from "./types.js";

const SAMPLE_EVERY_MS = 100;
/** A throttle only delays the start of work, so there is nothing to release. */
const PERMIT: GrantedPermit = { accepted: true, release: (): void => {} };

interface Delay {
  /** The milliseconds waited, or `undefined` after `leave` or when the throttle closed. */
  readonly turn: Promise<number | undefined>;
  leave(): void;
}

function checkKind(kind: WorkKind): WorkKind {
  if (WORK_KINDS.includes(kind)) return kind;
  throw invalidArgument("The kind of work", '"read" or "write"', kind);
}

/**
 * Delays work to hold pressure at a setpoint. A delay lowers the rate of senders that wait for each answer.
 *
 * The inputs are two signals, memory and load, where 1 is the target. Pressure is their weighted mean.
 * Reads and writes each have a PID controller that turns pressure minus its setpoint into a delay
 * (`PressureLaw`), and a queue that applies the delay (`DelayQueue`). There are two states:
 *
 * - Normal: both delays come from the controllers.
 * - Emergency: writes get `emergency.maxDelay`, or else their longest delay, and `compact` is called. By
 *   default it starts at 7/6 of the memory target and ends at 5/6. The gap keeps it from switching on and off
 *   around one level.
 *
 * The defaults slow writes earlier and harder than reads (setpoint 0.85 against 0.9, larger gains, 1 s
 * against 500 ms at most), because writes are what fills memory. Memory weighs 0.7 and load 0.3, because
 * running out of memory ends the process while load only slows it. Both setpoints are under 1 to leave room
 * for overshoot. The integral gain is about a fifth of the proportional one, so a lasting error takes some
 * 5 s to double the delay, which matches the smoothing of a load monitor.
 *
 * Signals are sampled when the throttle is used, at most every 100 ms. There is a timer only while work
 * waits, so an idle throttle costs nothing and does not keep the process alive.
 */
export class PidThrottle implements Throttle, Guard {
  readonly #now: Clock;
  readonly #events: Emitter<ThrottleEvents>;
  readonly #warnings: Warnings;
  readonly #emergency: Emergency;
  readonly #laws: Record<WorkKind, PressureLaw>;
  readonly #queues = { read: new DelayQueue(), write: new DelayQueue() };
  #settings: Settings;
  #reading: Reading = { memory: 0, load: 0, pressure: 0, memoryWeight: 0 };
  #sampledAt: number | undefined;
  #timer: Timer | undefined;
  #isClosed = false;

  constructor(options: ThrottleOptions) {
    this.#settings = readSettings(options, undefined, ["logger", "now"]);
    this.#warnings = new Warnings(options.logger);
    this.#events = new Emitter(["emergencyStarted", "emergencyEnded", "compactionFailed"], options.logger);
    this.#now = readClock(options.now);
    this.#emergency = new Emergency(this.#events, this.#warnings, this.#now);
    this.#laws = { read: new PressureLaw(this.#settings.read), write: new PressureLaw(this.#settings.write) };
  }

  get kind(): "throttle" {
    return "throttle";
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  enter({ tier, waitMs, work }: Applicant): GrantedPermit | GuardRefusal | PendingPermit {
    if (waitMs === 0 || tier === CRITICAL) return PERMIT;
    const delay = this.#join(work);
    if (delay === "passed") return PERMIT;
    if (typeof delay === "string") return refusal(delay);
    const answer = delay.turn.then((waitedMs) => {
      if (waitedMs !== undefined) return PERMIT;
      return this.#isClosed ? refusal("closed") : undefined;
    });
    return { answer, leave: delay.leave };
  }

  async wait(kind: WorkKind, options: { signal?: AbortSignal } = {}): Promise<number> {
    checkOptions(options, ["signal"]);
    const signal = checkSignal(options.signal);
    signal?.throwIfAborted();
    const delay = this.#join(checkKind(kind));
    // The `await` adds a microtask, so that this call cannot overtake a waiter that has just been released.
    if (delay === "passed") return await 0;
    if (typeof delay === "string") throw new RefusedError(delay);
    signal?.addEventListener("abort", delay.leave);
    const waitedMs = await delay.turn;
    signal?.removeEventListener("abort", delay.leave);
    if (waitedMs !== undefined) return waitedMs;
    throw signal?.aborted ? signal.reason : new RefusedError("closed");
  }

  #join(kind: WorkKind): "passed" | "queue-full" | "closed" | Delay {
    const now = this.#sample();
    if (this.#isClosed) return "closed";
    const { waiters, totals } = this.#queues[kind];
    if (waiters.size === 0 && this.#delayOf(kind) === 0) {
      totals.passed++;
      return "passed";
    }
    if (waiters.size >= this.#settings.maxWaiters) {
      totals.refused++;
      return "queue-full";
    }
    let waiter: Waiter;
    const turn = new Promise<number | undefined>((resume) => {
      waiter = { since: now, resume };
      waiters.add(waiter);
    });
    this.#release(now);
    const leave = (): void => {
      if (!waiters.delete(waiter)) return;
      waiter.resume(undefined);
      if (waiters.size === 0) this.#release(this.#now());
    };
    return { turn, leave };
  }

  delayMs(kind: WorkKind): number {
    this.#sample();
    return this.#delayOf(checkKind(kind));
  }

  forceEmergency(forced: boolean): void {
    if (typeof forced !== "boolean") throw invalidArgument('"forced"', "true or false", forced);
    this.#emergency.isForced = forced;
    this.#sample(true);
  }

  update(options: ThrottleUpdate): void {
    this.#settings = readSettings(options, this.#settings);
    for (const kind of WORK_KINDS) this.#laws[kind].retune(this.#settings[kind]);
    this.#sample(true);
  }

  stats(): ThrottleStats {
    this.#sample();
    const { pressure, memory, load } = this.#reading;
    const { isOn: emergency, count: emergencies } = this.#emergency;
    const [read, write] = [this.#statsOf("read"), this.#statsOf("write")];
    return { pressure, memory, load, emergency, emergencies, read, write };
  }

  on<Name extends keyof ThrottleEvents>(
    event: Name,
    listener: (event: ThrottleEvents[Name]) => unknown,
  ): () => void {
    return this.#events.on(event, listener);
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    for (const kind of WORK_KINDS) this.#queues[kind].close();
    this.#events.clear();
  }

  #statsOf(kind: WorkKind): ThrottleKindStats {
    const { waiters, totals } = this.#queues[kind];
    return { delayMs: this.#delayOf(kind), waiting: waiters.size, ...totals };
  }

  #delayOf(kind: WorkKind): number {
    const { delayMs } = this.#laws[kind];
    if (kind === "read" || !this.#emergency.isOn) return delayMs;
    const { emergency, write } = this.#settings;
    // An emergency must not let writes through sooner than their controller would.
    return Math.max(delayMs, emergency.maxDelay ?? write.maxDelay);
  }

  /** Steps the controllers if that is due, and gives the time. */
  #sample(isUrgent = false): number {
    const now = this.#now();
    const elapsedMs = this.#sampledAt === undefined ? SAMPLE_EVERY_MS : Math.abs(now - this.#sampledAt);
    if (this.#isClosed || (elapsedMs < SAMPLE_EVERY_MS && !isUrgent)) return now;
    // Set first, because signals, listeners and `compact` may call back into the throttle.
    this.#sampledAt = now;
    const settings = this.#settings;
    const reading = readPressure(settings, this.#warnings);
    this.#reading = reading;
    this.#laws.read.step(reading.pressure - settings.read.setpoint, Math.max(1, elapsedMs));
    this.#laws.write.step(writeError(reading, settings.write.setpoint), Math.max(1, elapsedMs));
    this.#emergency.observe(reading.memory, now, settings);
    this.#release(now);
    return now;
  }

  #release(now: number): void {
    clearTimeout(this.#timer);
    const dueInMs = Math.min(
      ...WORK_KINDS.map((kind) => this.#queues[kind].release(now, this.#delayOf(kind))),
    );
    if (dueInMs === Infinity) return;
    this.#timer = setTimeout(
      () => this.#release(this.#sample()),
      Math.ceil(Math.min(dueInMs, SAMPLE_EVERY_MS)),
    );
  }
}

/**
 * Creates a throttle, which delays reads and writes just enough to hold memory and load at a setpoint.
 *
 * @example
 * const throttle = createThrottle({ memory: memoryPressureSignal() });
 * await throttle.wait("write");
 */
export function createThrottle(options: ThrottleOptions): Throttle {
  return new PidThrottle(options);
}
