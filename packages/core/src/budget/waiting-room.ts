import type { Emitter } from "../shared/emitter.js";
import { andThen, type MaybePromise, runDetached } from "../shared/maybe-promise.js";
import { LONGEST_TIMER_MS, type Timer } from "../shared/timers.js";
import { toLoad } from "./amounts.js";
import type { LimiterBounds, LimiterEvents, Reason, WaitDecision } from "./types.js";
import { type Subject, Verdict } from "./verdict.js";

/** What the waiting room needs of its limiter. */
export interface Desk {
  readonly events: Emitter<LimiterEvents>;
  now(): number;
  bounds(): Required<LimiterBounds>;
  /** Charges the subject if it fits the limits now in force. Never fines. */
  attempt(subject: Subject): MaybePromise<Verdict>;
  /** Says how soon the subject could pass behind `ahead`. */
  estimate(subject: Subject, ahead: number): MaybePromise<Verdict>;
  refund(verdict: Verdict): unknown;
}

export type WaitVerdict = Verdict & WaitDecision;

export interface Patience {
  readonly timeoutMs: number;
  /** Called only if there is a wait, so callers can put off making a signal. */
  signal(): AbortSignal | undefined;
}

interface Waiter {
  readonly subject: Subject;
  readonly joinedAt: number;
  readonly deadline: number;
  attempts: number;
  /** The latest refusal. */
  verdict: Verdict;
  resolve(verdict: WaitVerdict): void;
  reject(error: unknown): void;
}

interface Line {
  readonly key: string;
  /** In order of arrival. */
  readonly waiters: Set<Waiter>;
  amount: number;
  timer: Timer | undefined;
  /** Time that timers slept but the clock did not show. It makes timeouts hold under a stopped clock. */
  unseenMs: number;
  isServing: boolean;
  isStale: boolean;
}

// Timers and the wall clock can disagree by this much when nothing is wrong.
const CLOCK_SLACK_MS = 2;

function withWait(verdict: Verdict, attempts: number, waitedMs: number): WaitVerdict {
  return Object.assign(verdict, { attempts, waitedMs });
}

/** Refuses for the given reason, unless the verdict has one that says more. */
function giveUp(verdict: Verdict, reason: Reason): Verdict {
  if (verdict.retryInMs === null || verdict.reason === "blocked") return verdict;
  return Verdict.overrule(verdict, reason, Math.max(1, verdict.retryInMs));
}

/** One first-come, first-served line for each tenant that has waiters, each with a single timer. */
export class WaitingRoom {
  readonly #desk: Desk;
  readonly #lines = new Map<string, Line>();
  #waiting = 0;
  #isClosed = false;

  constructor(desk: Desk) {
    this.#desk = desk;
  }

  /** Answers without a promise when there is no need to wait and the store is synchronous. */
  enter(subject: Subject, patience: Patience): MaybePromise<WaitVerdict> {
    const line = subject.amount > 0 ? this.#lines.get(subject.key) : undefined;
    const first = line ? this.#desk.estimate(subject, line.amount) : this.#desk.attempt(subject);
    return andThen(first, (verdict): MaybePromise<WaitVerdict> => {
      if (verdict.accepted && !line) return withWait(verdict, 1, 0);
      const obstacle = this.#obstacle(subject, verdict, patience.timeoutMs);
      if (obstacle) return withWait(obstacle, 1, 0);
      const waited = this.#join(subject, verdict, patience);
      // An estimate made behind others says nothing about a line that has emptied since.
      if (line && line.waiters.size === 0) this.wake(subject.key);
      return waited;
    });
  }

  /** Looks at a tenant's line again, after something that may have changed its wait. */
  wake(key: string): void {
    const line = this.#lines.get(key);
    if (line) this.#serve(line);
  }

  wakeAll(): void {
    for (const line of [...this.#lines.values()]) this.#serve(line);
  }

  close(): void {
    this.#isClosed = true;
    for (const line of this.#lines.values()) {
      for (const waiter of line.waiters)
        this.#finish(line, waiter, Verdict.overrule(waiter.verdict, "closed", null));
    }
  }

  #obstacle(subject: Subject, verdict: Verdict, timeoutMs: number): Verdict | undefined {
    if (this.#isClosed) return Verdict.overrule(verdict, "closed", null);
    if (verdict.retryInMs === null || verdict.retryInMs > timeoutMs) return giveUp(verdict, "wait-timeout");
    const { maxWaiters, maxWaitersPerTenant } = this.#desk.bounds();
    const inLine = this.#lines.get(subject.key)?.waiters.size ?? 0;
    const isFull = this.#waiting >= maxWaiters || inLine >= maxWaitersPerTenant;
    return isFull ? giveUp(verdict, "too-many-waiters") : undefined;
  }

  #timeIn(line: Line): number {
    return this.#desk.now() + line.unseenMs;
  }

  #lineOf(key: string): Line {
    const line = this.#lines.get(key) ?? {
      key,
      waiters: new Set<Waiter>(),
      amount: 0,
      timer: undefined,
      unseenMs: 0,
      isServing: false,
      isStale: false,
    };
    this.#lines.set(key, line);
    return line;
  }

  #join(subject: Subject, verdict: Verdict, patience: Patience): Promise<WaitVerdict> {
    return new Promise((resolve, reject) => {
      const signal = patience.signal();
      signal?.throwIfAborted();
      const line = this.#lineOf(subject.key);
      const joinedAt = this.#timeIn(line);
      const onAbort = (): void => {
        const wasFirst = line.waiters.values().next().value === waiter;
        this.#fail(line, waiter, signal?.reason);
        if (wasFirst) this.#serve(line);
      };
      const afterUnlistening =
        <Value>(settle: (value: Value) => void) =>
        (value: Value): void => {
          signal?.removeEventListener("abort", onAbort);
          settle(value);
        };
      const waiter: Waiter = {
        subject,
        joinedAt,
        deadline: joinedAt + patience.timeoutMs,
        attempts: 1,
        verdict,
        resolve: afterUnlistening(resolve),
        reject: afterUnlistening(reject),
      };
      signal?.addEventListener("abort", onAbort);
      line.waiters.add(waiter);
      line.amount += subject.amount;
      this.#waiting++;
      const expectedMs = verdict.retryInMs ?? 0;
      if (line.waiters.size === 1) this.#sleep(line, expectedMs);
      this.#desk.events.emit("waitStarted", {
        tenant: subject.tenant,
        load: toLoad(subject.amount),
        expectedMs,
      });
    });
  }

  #sleep(line: Line, waitMs: number): void {
    const delay = Math.min(waitMs, LONGEST_TIMER_MS);
    const dueAt = this.#timeIn(line) + delay;
    clearTimeout(line.timer);
    line.timer = setTimeout(() => {
      const early = dueAt - this.#timeIn(line);
      if (early > CLOCK_SLACK_MS || early >= delay) line.unseenMs += early;
      this.#serve(line);
    }, delay);
  }

  /** Lets waiters pass from the front until one has to sleep. */
  #serve(line: Line): void {
    line.isStale = true;
    while (line.isStale && !line.isServing) {
      const [first] = line.waiters;
      if (first === undefined) return;
      line.isStale = false;
      line.isServing = true;
      let isInLoop = true;
      const done = (): void => {
        line.isServing = false;
        line.isStale ||= !line.waiters.has(first);
        if (line.isStale && !isInLoop) this.#serve(line);
      };
      first.attempts++;
      runDetached(
        () =>
          andThen(this.#desk.attempt(first.subject), (verdict) => {
            this.#answer(line, first, verdict);
            done();
          }),
        (error) => {
          this.#fail(line, first, error);
          done();
        },
      );
      isInLoop = false;
    }
  }

  #answer(line: Line, first: Waiter, verdict: Verdict): void {
    if (!line.waiters.has(first)) {
      // It left while the store was deciding.
      this.#desk.refund(verdict);
      return;
    }
    if (verdict.accepted) {
      this.#finish(line, first, verdict);
      return;
    }
    const retryAt = this.#timeIn(line) + (verdict.retryInMs ?? Infinity);
    if (verdict.retryInMs === null || retryAt > first.deadline) {
      this.#finish(line, first, giveUp(verdict, "wait-timeout"));
      return;
    }
    first.verdict = verdict;
    this.#sleep(line, verdict.retryInMs);
    for (const waiter of line.waiters) {
      if (waiter.deadline >= retryAt) continue;
      Object.assign(waiter.verdict, {
        remaining: verdict.remaining,
        resetInMs: verdict.resetInMs,
        limit: verdict.limit,
      });
      this.#finish(line, waiter, Verdict.overrule(waiter.verdict, "wait-timeout", verdict.retryInMs));
    }
  }

  /** Takes a waiter out of its line, and returns how long it waited. */
  #leave(line: Line, waiter: Waiter): number {
    line.waiters.delete(waiter);
    line.amount -= waiter.subject.amount;
    this.#waiting--;
    if (line.waiters.size === 0) {
      clearTimeout(line.timer);
      this.#lines.delete(line.key);
    }
    return Math.max(0, this.#timeIn(line) - waiter.joinedAt);
  }

  #finish(line: Line, waiter: Waiter, verdict: Verdict): void {
    const decision = withWait(verdict, waiter.attempts, this.#leave(line, waiter));
    waiter.resolve(decision);
    const about = { tenant: waiter.subject.tenant, load: toLoad(waiter.subject.amount) };
    if (decision.accepted) this.#desk.events.emit("waitSucceeded", { ...about, decision });
    else if (decision.retryInMs !== null) this.#desk.events.emit("waitTimedOut", { ...about, decision });
    else this.#desk.events.emit("waitCancelled", { ...about, waitedMs: decision.waitedMs });
  }

  #fail(line: Line, waiter: Waiter, error: unknown): void {
    if (!line.waiters.has(waiter)) return;
    const waitedMs = this.#leave(line, waiter);
    waiter.reject(error);
    const { tenant, amount } = waiter.subject;
    this.#desk.events.emit("waitCancelled", { tenant, load: toLoad(amount), waitedMs });
  }
}
