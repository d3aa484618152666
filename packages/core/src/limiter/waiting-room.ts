import { toLoad } from "../algorithms/amounts.js";
import { checkSignal } from "../shared/checks.js";
import { toMilliseconds } from "../shared/duration.js";
import type { Emitter } from "../shared/emitter.js";
import { andThen, type MaybePromise, runDetached } from "../shared/maybe-promise.js";
import { checkOptions } from "../shared/unknown-options.js";
import type { Logger } from "../shared/warnings.js";
import { LimiterDecision, type PendingCharge } from "./decision.js";
import { type Departure, GRACE_MS, Line, type WaitedDecision, type Waiter } from "./line.js";
import type { LimiterBounds, LimiterEvents, Reason, WaitOptions } from "./types.js";

/** What the waiting room needs of its limiter. */
export interface LimiterAccess {
  readonly events: Emitter<LimiterEvents>;
  readonly now: () => number;
  bounds(): Required<LimiterBounds>;
  /** Makes the charge if it fits the limits now in force. Never fines. A wait above `timeoutMs` counts towards a lockout. */
  attempt(charge: PendingCharge, timeoutMs: number): MaybePromise<LimiterDecision>;
  /** Says how soon the charge could pass behind `ahead`. */
  estimate(charge: PendingCharge, ahead: number): MaybePromise<LimiterDecision>;
  refund(decision: LimiterDecision): unknown;
}

export interface Patience {
  readonly timeoutMs: number;
  /** Called only if there is a wait, so callers can put off making a signal. */
  signal(): AbortSignal | undefined;
  /** For a charge that may be refunded. Called once it is accepted, it calls `listener` when its cost is final. */
  readonly whenSettled?: ((listener: () => void) => void) | undefined;
}

export function readWaitOptions(options: WaitOptions, logger?: Logger): Patience {
  checkOptions(options, ["timeout", "signal", "plan"]);
  const { timeout = Infinity, signal } = options;
  checkSignal(signal);
  return {
    timeoutMs: toMilliseconds("timeout", timeout, { allowInfinity: true, logger }),
    signal: () => signal,
  };
}

/** An answer that takes this long may have been lost with the request that asked, so it is asked again. */
const STORE_PATIENCE_MS = 5000;

function withWait(decision: LimiterDecision, attempts: number, waitedMs: number): WaitedDecision {
  return Object.assign(decision, { attempts, waitedMs });
}

/** Refuses for the given reason, unless the decision has one that says more. */
function refuse(decision: LimiterDecision, reason: Reason): LimiterDecision {
  if (decision.retryInMs === null || decision.reason === "blocked") return decision;
  if (decision.reason === "store-unavailable") return decision;
  return LimiterDecision.refuse(decision, reason, Math.max(1, decision.retryInMs));
}

/**
 * A charge must not wait behind one that is held up by a limit which it skips, so each set of skipped limits has
 * its own line. The padding makes such a name longer than any tenant's key.
 */
function lineKeyOf(key: string, skipped: number): string {
  return skipped === 0 ? key : String(skipped).padEnd(65) + key;
}

/** Serves one first-come, first-served line for each tenant that has waiters. */
export class WaitingRoom {
  readonly #limiter: LimiterAccess;
  readonly #lines = new Map<string, Line>();
  /** Each set of skipped limits that has had a line. Routes choose these, so they are few. */
  readonly #skipSets = new Set([0]);
  /** By key, how many accepted charges may yet be refunded. While there are any, no wait is known to be too long. */
  readonly #unsettled = new Map<string, number>();
  readonly #patiences = new WeakMap<Waiter, Patience>();
  #waiting = 0;
  /** Counts wakings, so that a newcomer notices one that came while the store was deciding on it. */
  #wakings = 0;
  #rescuedAt = -Infinity;
  #isClosed = false;

  constructor(limiter: LimiterAccess) {
    this.#limiter = limiter;
  }

  get size(): number {
    return this.#waiting;
  }

  /** Answers without a promise when there is no need to wait and the store is synchronous. */
  enter(
    charge: PendingCharge,
    patience: Patience,
    // A request that is going to wait for refunds must not count towards a lockout.
    lockoutAfterMs = patience.whenSettled ? Infinity : patience.timeoutMs,
  ): MaybePromise<WaitedDecision> {
    if (this.#waiting > 0) this.#rescue();
    const line = charge.amount > 0 ? this.#lineOf(charge) : undefined;
    const wakings = this.#wakings;
    const first = line
      ? this.#limiter.estimate(charge, line.amount)
      : this.#limiter.attempt(charge, lockoutAfterMs);
    return andThen(first, (decision): MaybePromise<WaitedDecision> => {
      if (decision.accepted && !line) {
        this.#awaitSettling(charge, patience);
        return withWait(decision, 1, 0);
      }
      const obstacle = this.#obstacle(charge, decision, patience.timeoutMs);
      if (obstacle?.reason === "wait-timeout" && lockoutAfterMs > patience.timeoutMs)
        return this.enter(charge, patience, patience.timeoutMs);
      if (obstacle) return withWait(obstacle, 1, 0);
      const isOutdated = this.#wakings !== wakings || this.#lineOf(charge) !== line;
      const waited = this.#wait(charge, decision, patience, false);
      if (isOutdated) this.#serve(this.#lineOf(charge));
      return waited;
    });
  }

  /** Has a request that was refused wait at the place that the refusal's turn gives it. Call `wake` next. */
  rejoin(charge: PendingCharge, refusal: LimiterDecision, patience: Patience): MaybePromise<WaitedDecision> {
    const obstacle = this.#obstacle(charge, refusal, patience.timeoutMs);
    return obstacle ? withWait(obstacle, 1, 0) : this.#wait(charge, refusal, patience, true);
  }

  /** Looks at a tenant's line again, after something that may have changed its wait. */
  wake(key: string): void {
    this.#wakings++;
    if (this.#waiting === 0) return;
    for (const skipped of this.#skipSets) this.#serve(this.#lines.get(lineKeyOf(key, skipped)));
  }

  wakeAll(): void {
    this.#wakings++;
    for (const line of [...this.#lines.values()]) this.#serve(line);
  }

  close(): void {
    this.#isClosed = true;
    for (const line of this.#lines.values()) {
      for (const waiter of line.waiters) {
        this.#finish(line, waiter, LimiterDecision.refuse(waiter.decision, "closed", null));
      }
    }
  }

  #awaitSettling({ key }: PendingCharge, patience: Patience | undefined): void {
    if (!patience?.whenSettled) return;
    const unsettled = this.#unsettled;
    unsettled.set(key, (unsettled.get(key) ?? 0) + 1);
    patience.whenSettled(() => {
      const left = (unsettled.get(key) ?? 1) - 1;
      if (left > 0) unsettled.set(key, left);
      else unsettled.delete(key);
      this.wake(key);
    });
  }

  #mayBeRefunded({ key }: PendingCharge, { reason }: LimiterDecision): boolean {
    return reason === "over-limit" && this.#unsettled.has(key);
  }

  #lineOf({ key, sizes }: PendingCharge): Line | undefined {
    return this.#lines.get(lineKeyOf(key, sizes.skipped));
  }

  /** Serves lines whose waiters have all gone with their requests, which would hold their places for ever. */
  #rescue(): void {
    const now = this.#limiter.now();
    if (Math.abs(now - this.#rescuedAt) < GRACE_MS) return;
    this.#rescuedAt = now;
    for (const line of [...this.#lines.values()]) if (line.isOverdue) this.#serveAfresh(line);
  }

  #obstacle(
    charge: PendingCharge,
    decision: LimiterDecision,
    timeoutMs: number,
  ): LimiterDecision | undefined {
    if (this.#isClosed) return LimiterDecision.refuse(decision, "closed", null);
    if (
      decision.retryInMs === null ||
      (decision.retryInMs > timeoutMs && !this.#mayBeRefunded(charge, decision))
    )
      return refuse(decision, "wait-timeout");
    const { maxWaiters, maxWaitersPerTenant } = this.#limiter.bounds();
    let inLine = 0;
    for (const skipped of this.#skipSets)
      inLine += this.#lines.get(lineKeyOf(charge.key, skipped))?.waiters.size ?? 0;
    const isFull = this.#waiting >= maxWaiters || inLine >= maxWaitersPerTenant;
    return isFull ? refuse(decision, "too-many-waiters") : undefined;
  }

  /** Runs in the caller's own async context, which therefore owns the timer and the abort listener. */
  async #wait(
    charge: PendingCharge,
    decision: LimiterDecision,
    patience: Patience,
    keepsTurn: boolean,
  ): Promise<WaitedDecision> {
    const signal = patience.signal();
    signal?.throwIfAborted();
    const expectedMs = Math.min(decision.retryInMs ?? 0, patience.timeoutMs);
    const { key, sizes } = charge;
    this.#skipSets.add(sizes.skipped);
    const line =
      this.#lineOf(charge) ?? new Line(lineKeyOf(key, sizes.skipped), this.#limiter.now, expectedMs);
    this.#lines.set(line.key, line);
    const waiter = line.join(charge, decision, patience.timeoutMs, signal);
    this.#patiences.set(waiter, patience);
    if (keepsTurn) line.advance(waiter);
    this.#waiting++;
    const onAbort = (): void => {
      const wasFirst = line.first === waiter;
      this.#fail(line, waiter, signal?.reason);
      if (wasFirst) this.#serve(line);
    };
    signal?.addEventListener("abort", onAbort);
    this.#limiter.events.emit("waitStarted", {
      tenant: charge.tenant,
      load: toLoad(charge.amount),
      expectedMs,
    });
    while (waiter.ending === undefined) {
      await line.nap(waiter);
      if (line.isDueFor(waiter)) this.#serveAfresh(line);
      if (line.hasOverstayed(waiter)) this.#finish(line, waiter, refuse(waiter.decision, "wait-timeout"));
    }
    signal?.removeEventListener("abort", onAbort);
    if ("error" in waiter.ending) throw waiter.ending.error;
    return waiter.ending.decision;
  }

  /** Serves without waiting for an answer that is still out. */
  #serveAfresh(line: Line): void {
    line.isServing = false;
    this.#serve(line);
  }

  /** Lets waiters pass from the front until one has to sleep. */
  #serve(line: Line | undefined): void {
    if (line === undefined || this.#isClosed) return;
    line.isStale = true;
    while (line.isStale && !line.isServing) {
      const { first } = line;
      if (first === undefined) return;
      // A signal that several waiters share tells them one after another.
      if (first.signal?.aborted) {
        this.#fail(line, first, first.signal.reason);
        continue;
      }
      line.isStale = false;
      line.isServing = true;
      line.serveIn(STORE_PATIENCE_MS);
      let isInLoop = true;
      const done = (): void => {
        line.isServing = false;
        line.isStale ||= first.ending !== undefined;
        if (line.isStale && !isInLoop) this.#serve(line);
      };
      first.attempts++;
      runDetached(
        () =>
          andThen(this.#limiter.attempt(first.charge, Infinity), (decision) => {
            this.#answer(line, first, decision);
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

  #answer(line: Line, first: Waiter, decision: LimiterDecision): void {
    if (first.ending !== undefined) {
      // It left while the store was deciding.
      if (decision.accepted) this.#limiter.refund(decision);
      return;
    }
    LimiterDecision.keepTurn(decision, first.decision);
    if (decision.accepted) {
      this.#awaitSettling(first.charge, this.#patiences.get(first));
      this.#finish(line, first, decision);
      return;
    }
    const { retryInMs, remaining, resetInMs, limit, maxLoad, used } = decision;
    const now = line.now();
    // A refund may come at any moment.
    const retryAt = now + (this.#mayBeRefunded(first.charge, decision) ? 1 : (retryInMs ?? Infinity));
    if (retryInMs === null || retryAt > first.deadline) {
      this.#finish(line, first, refuse(decision, "wait-timeout"));
      return;
    }
    first.decision = decision;
    // A raised request has come ahead of it meanwhile, and is served next.
    if (line.first !== first) return;
    line.serveIn(Math.min(retryInMs, first.deadline - now));
    const reason = decision.reason === "store-unavailable" ? decision.reason : "wait-timeout";
    for (const waiter of line.waiters) {
      if (waiter.deadline >= retryAt) continue;
      Object.assign(
        waiter.decision,
        { remaining, resetInMs, limit, maxLoad, used },
        decision.degraded && { degraded: true },
      );
      this.#finish(line, waiter, LimiterDecision.refuse(waiter.decision, reason, retryInMs));
    }
  }

  #leave(line: Line, waiter: Waiter, ending: Departure): void {
    line.leave(waiter, ending);
    this.#waiting--;
    if (line.waiters.size === 0) this.#lines.delete(line.key);
  }

  #finish(line: Line, waiter: Waiter, answer: LimiterDecision): void {
    const decision = withWait(answer, waiter.attempts, line.timeSpentBy(waiter));
    this.#leave(line, waiter, { decision });
    const about = { tenant: waiter.charge.tenant, load: toLoad(waiter.charge.amount) };
    if (decision.accepted) this.#limiter.events.emit("waitSucceeded", { ...about, decision });
    else if (decision.retryInMs !== null) this.#limiter.events.emit("waitTimedOut", { ...about, decision });
    else this.#limiter.events.emit("waitCancelled", { ...about, waitedMs: decision.waitedMs });
  }

  #fail(line: Line, waiter: Waiter, error: unknown): void {
    if (waiter.ending !== undefined) return;
    this.#leave(line, waiter, { error });
    const { tenant, amount } = waiter.charge;
    this.#limiter.events.emit("waitCancelled", {
      tenant,
      load: toLoad(amount),
      waitedMs: line.timeSpentBy(waiter),
    });
  }
}
