import { isLoad, LARGEST_USED, LOAD_EXPECTED, toAmount, toLoad } from "../../limiter/loads.js";
import { invalidArgument } from "../../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import type { WarningCode } from "../../shared/warnings.js";
import type { Ending } from "../types.js";
import { type Charge, isCharged, keepAlive, type OpenMeter, type RequestState } from "./state.js";
import { Stopwatch } from "./stopwatch.js";
import { payForReached } from "./unreached.js";

/** What one request really costs one budget, whichever step charged it last. Once settled it can only grow. */
class Meter implements OpenMeter {
  readonly #state: RequestState;
  readonly #index: number;
  added: number | undefined;
  total: number | undefined;
  closing: MaybePromise<void> = undefined;
  isOver = false;
  /** What the limiter has been told, in thousandths. */
  #posted: number | undefined;
  #posting: Promise<void> | undefined;

  constructor(state: RequestState, index: number) {
    this.#state = state;
    this.#index = index;
  }

  /** Closes the meter when the request ends. `hasEnded` says that it has run, and was charged only afterwards. */
  watch(hasEnded: boolean): void {
    const state = this.#state;
    // A client that has left before the charge leaves nothing to measure.
    let wasRunning = hasEnded;
    state.adapter.onEnd(state.request, state.response, (ending) => {
      const hasRun = wasRunning && !state.isPending;
      this.closing = andThen(payForReached(state), () =>
        andThen(this.#reset(ending), () => this.#close(ending, hasRun)),
      );
      keepAlive(state, this.closing);
    });
    wasRunning = true;
  }

  #reset(ending: Ending): MaybePromise<void> {
    const { request, response, charges } = this.#state;
    const charge = charges[this.#index];
    if (!isCharged(charge)) return;
    const resets = this.#attempt(
      "LOADGATE_REFUND_FAILED",
      '"resetWhen" failed, so the charge stands. Catch its errors.',
      () => charge.afterwards.resetWhen?.(ending, request, response),
    );
    return andThen(resets, (isReset) => {
      if (!isReset) return;
      charge.isReturned = true;
      return charge.limiter.forgive(charge.decision);
    });
  }

  #close(ending: Ending, hasRun: boolean): MaybePromise<void> {
    const { request, response, charges, stopwatch } = this.#state;
    const charge = charges[this.#index];
    if (!isCharged(charge) || this.total !== undefined) return this.#finish(undefined);
    const { refundWhen, actualLoad } = charge.afterwards;
    const usage = { ...ending, durationMs: stopwatch?.elapsedMs ?? 0, estimate: charge.load };
    const measure = (): MaybePromise<number | undefined> =>
      andThen(hasRun ? actualLoad?.(usage, request, response) : undefined, (load) => {
        if (load === undefined || isLoad(load)) return load;
        throw invalidArgument('The result of "actualLoad"', `${LOAD_EXPECTED}, or undefined`, load);
      });
    const refunds = this.#attempt(
      "LOADGATE_REFUND_FAILED",
      '"refundWhen" failed, so the charge stands. Catch its errors.',
      () => refundWhen?.(ending, request, response),
    );
    return andThen(refunds, (isRefunded) => {
      if (isRefunded && this.total === undefined) {
        const posted = this.raiseTo(0);
        charge.isReturned = true;
        return posted;
      }
      const load = this.#attempt(
        "LOADGATE_SETTLE_FAILED",
        '"actualLoad" failed, so it is left out. Have it return a number.',
        measure,
      );
      return andThen(load, (measured) => this.#finish(measured));
    });
  }

  #finish(measured: number | undefined): MaybePromise<void> {
    this.isOver = true;
    if (this.total !== undefined || (measured ?? this.added) === undefined) return;
    return this.raiseTo(toAmount(measured ?? 0) + (this.added ?? 0));
  }

  raiseTo(amount: number): MaybePromise<void> {
    this.total = Math.min(LARGEST_USED, Math.max(this.total ?? 0, amount));
    return this.#posting ?? this.#post();
  }

  /** One call to the store at a time: whatever is added meanwhile goes in the next. */
  #post(): MaybePromise<void> {
    this.#posting = undefined;
    const charge = this.#state.charges[this.#index];
    const total = this.total ?? 0;
    if (!isCharged(charge) || this.#posted === total) return;
    this.#posted = total;
    const settled = this.#attempt(
      "LOADGATE_SETTLE_FAILED",
      "A charge could not be settled. Check the store.",
      () => charge.limiter.amend(charge.decision, toLoad(total)),
    );
    if (isPromise(settled)) this.#posting = Promise.resolve(settled).then(() => this.#post());
    return this.#posting;
  }

  /** The answer may have gone, so a failure has nowhere to go but a warning. */
  #attempt<Value>(
    code: WarningCode,
    message: string,
    work: () => MaybePromise<Value>,
  ): MaybePromise<Value | undefined> {
    const warnings = this.#state.charges[this.#index]?.step.warnings;
    const warn = (error: unknown): undefined => void warnings?.once(code, message, error);
    try {
      const result = work();
      return isPromise(result) ? result.then(undefined, warn) : result;
    } catch (error) {
      return warn(error);
    }
  }
}

export function needsMeter({ afterwards }: Charge): boolean {
  return (afterwards.refundWhen ?? afterwards.resetWhen ?? afterwards.actualLoad) !== undefined;
}

/** The meter of the charge at `index`, which asks its callbacks when the request ends. */
export function openMeter(state: RequestState, index: number, hasEnded = false): OpenMeter {
  if (state.charges[index]?.afterwards.actualLoad) state.stopwatch ??= new Stopwatch();
  state.meters ??= [];
  const known = state.meters[index];
  if (known) return known;
  const meter = new Meter(state, index);
  state.meters[index] = meter;
  meter.watch(hasEnded);
  return meter;
}
