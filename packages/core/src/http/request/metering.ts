import { isLoad, LARGEST_USED, LOAD_EXPECTED, toAmount, toLoad } from "../../algorithms/amounts.js";
import { blankOutcome } from "../../algorithms/decide.js";
import { LimiterDecision } from "../../limiter/decision.js";
import { invalidArgument } from "../../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import type { WarningCode } from "../../shared/warnings.js";
import type { Ending, RequestMeter } from "../types.js";
import { latestVisit, type Visit } from "./state.js";
import { Stopwatch } from "./stopwatch.js";

function originOf<Request, Response>(visit: Visit<Request, Response>): Visit<Request, Response> {
  return visit.replaces ? originOf(visit.replaces) : visit;
}

/** Like an accepted charge of nothing, so that settling it adds debt and does no more. */
function blankCharge(verdict: LimiterDecision): LimiterDecision {
  const subject = { terms: LimiterDecision.termsOf(verdict), tenant: verdict.tenant, amount: 0 };
  return LimiterDecision.of(subject, { ...blankOutcome(), at: LimiterDecision.timeOf(verdict) }, true);
}

/** What one request really owes one budget. Once that is settled it can only grow. */
export class Bill<Request, Response> implements RequestMeter {
  readonly #origin: Visit<Request, Response>;
  /** These three are amounts. The last is what the limiter has been told. */
  #added: number | undefined;
  #total: number | undefined;
  #posted: number | undefined;
  #posting: Promise<void> | undefined;
  #isOver = false;
  #isWatching = false;
  #closing: MaybePromise<void> = undefined;

  /** A limit and those that refine it share one bill. */
  static of<Request, Response>(visit: Visit<Request, Response>): Bill<Request, Response> {
    const origin = originOf(visit);
    if (visit.plan.actualLoad) visit.stopwatch ??= new Stopwatch();
    if (origin.bill) return origin.bill;
    const bill = new Bill(origin);
    origin.bill = bill;
    visit.plan.adapter.onEnd(visit.request, visit.response, (ending) => {
      bill.#closing = bill.#close(ending);
      bill.#keepAlive(bill.#closing);
    });
    bill.#isWatching = true;
    return bill;
  }

  private constructor(origin: Visit<Request, Response>) {
    this.#origin = origin;
  }

  add(load: number): void {
    const amount = toAmount(load);
    if (this.#total !== undefined) this.#keepAlive(this.#raiseTo(this.#total + amount));
    else if (this.#isOver) this.#keepAlive(this.#raiseTo(amount));
    else this.#added = (this.#added ?? 0) + amount;
  }

  settle(load: number): Promise<void> {
    const posted = this.#raiseTo(toAmount(load));
    this.#keepAlive(posted);
    return Promise.resolve(posted);
  }

  /** The load that replaced the estimate, if any did. To be asked once the request has ended. */
  static async finalLoad<Request, Response>(visit: Visit<Request, Response>): Promise<number | undefined> {
    // The bill may hear of the end after the asker.
    const bill = await originOf(visit).bill;
    if (bill === undefined) return undefined;
    await bill.#closing;
    return bill.#total === undefined ? undefined : toLoad(bill.#total);
  }

  /** The visit whose charge stands, if any does. */
  #payer(): Visit<Request, Response> | undefined {
    let visit = latestVisit<Request, Response>(this.#origin.request);
    while (visit && originOf(visit) !== this.#origin) visit = visit.previous;
    return visit?.isCharged ? visit : undefined;
  }

  #close(ending: Ending): MaybePromise<void> {
    const payer = this.#payer();
    if (!payer || this.#total !== undefined) return this.#finish(undefined);
    const { plan, request, response, load: estimate = 0 } = payer;
    const latest = latestVisit(request);
    const durationMs = latest?.stopwatch?.elapsedMs ?? 0;
    // A client that left before the handler leaves nothing to measure, and its charge may yet be taken back.
    const actualLoad = this.#isWatching && !latest?.isHeldUp ? plan.actualLoad : undefined;
    const measure = (): MaybePromise<number | undefined> =>
      andThen(actualLoad?.({ ...ending, durationMs, estimate }, request, response), (load) => {
        if (load === undefined || isLoad(load)) return load;
        throw invalidArgument('The result of "actualLoad"', `${LOAD_EXPECTED}, or undefined`, load);
      });
    const refunds = this.#attempt(
      "LOADGATE_REFUND_FAILED",
      '"refundWhen" failed, so the charge stands.',
      () => plan.refundWhen?.(ending, request, response),
    );
    return andThen(refunds, (isRefunded) => {
      if (isRefunded && this.#total === undefined) {
        const posted = this.#raiseTo(0);
        payer.isRefunded = true;
        return posted;
      }
      const load = this.#attempt(
        "LOADGATE_SETTLE_FAILED",
        '"actualLoad" failed, so it is left out.',
        measure,
      );
      return andThen(load, (measured) => this.#finish(measured));
    });
  }

  #finish(measured: number | undefined): MaybePromise<void> {
    this.#isOver = true;
    if (this.#total !== undefined || (measured ?? this.#added) === undefined) return;
    return this.#raiseTo(toAmount(measured ?? 0) + (this.#added ?? 0));
  }

  #raiseTo(amount: number): MaybePromise<void> {
    this.#total = Math.min(LARGEST_USED, Math.max(this.#total ?? 0, amount));
    return this.#posting ?? this.#post();
  }

  /** One call to the store at a time: whatever is added meanwhile goes in the next. */
  #post(): MaybePromise<void> {
    this.#posting = undefined;
    const { limiter, verdict } = this.#payer() ?? {};
    const [posted, total = 0] = [this.#posted, this.#total];
    if (!limiter || !verdict || posted === total) return;
    this.#posted = total;
    const settled = this.#attempt("LOADGATE_SETTLE_FAILED", "A charge could not be settled.", () =>
      limiter.settle(posted === undefined ? verdict : blankCharge(verdict), toLoad(total - (posted ?? 0))),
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
    const warn = (error: unknown): undefined => void this.#origin.warnings.once(code, message, error);
    try {
      const result = work();
      return isPromise(result) ? result.then(undefined, warn) : result;
    } catch (error) {
      return warn(error);
    }
  }

  #keepAlive(work: MaybePromise<void>): void {
    if (isPromise(work)) this.#origin.plan.adapter.keepAlive?.(this.#origin.request, Promise.resolve(work));
  }
}
