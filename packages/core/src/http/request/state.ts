import type { GrantedPermit, PendingPermit } from "../../guards/guard.js";
import type { LimiterDecision } from "../../limiter/decision.js";
import type { CoreLimiter } from "../../limiter/limiter.js";
import type { Decision, Plan } from "../../limiter/types.js";
import { isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import type { BudgetStep } from "../combining/budget-step.js";
import type { Chain, DueGuard, DueSteps } from "../combining/chain.js";
import type { AnyAdapter, AnyOptions, Incoming } from "../incoming.js";
import type { HeaderStyle } from "../types.js";
import type { Stopwatch } from "./stopwatch.js";

/** What a step gives if it has to wait. It is run again once that has settled. */
export type Pending = PromiseLike<unknown> | undefined;

/** What one budget step has made of a request. */
export interface Charge {
  readonly step: BudgetStep;
  /** Skipped, or on the allow list. */
  isExempt: boolean;
  tenant: string | undefined;
  /** Absent when there is nothing to charge. */
  limiter: CoreLimiter | undefined;
  load: number;
  plan: Plan | null | undefined;
  decision: LimiterDecision | undefined;
  isReturned: boolean;
  /** Why this step, or a guard of its own, refused the request or would have. */
  refusal: Decision | undefined;
  /** The position of the `deny` list that has the tenant, or 0. */
  deniedAt: number;
  waitedMs: number;
  /** Its tenant has to be read again. */
  isStale: boolean;
  /** The index of the later charge that stands for this one, on the same limiter and tenant. */
  paidBy: number | undefined;
  /** Where the callbacks for the request's end come from. */
  afterwards: Pick<AnyOptions, "actualLoad" | "refundWhen" | "resetWhen">;
}

/** A request's stay with one guard, from the queue to the release of its slot. */
export interface RequestPermit {
  readonly step: DueGuard;
  readonly isDryRun: boolean;
  entry: GrantedPermit | PendingPermit;
  /** The time spent in the queue, once that is over. */
  waitedMs: number | undefined;
  /** The request is past the guard's place. Until then its ending says nothing about the service. */
  hasStarted: boolean;
  /** `"upgraded"` counts as answered from the outset. */
  status: "open" | "upgraded" | "over";
}

/** What a request really costs one budget, in thousandths. */
export interface OpenMeter {
  /** The sum that the handler has counted so far. */
  added: number | undefined;
  /** The whole cost, once that is known. It can then only grow. */
  readonly total: number | undefined;
  /** The request has ended, and its callbacks have answered. */
  readonly isOver: boolean;
  /** The work that the request's end set off. */
  readonly closing: MaybePromise<void>;
  /** Never throws or rejects. */
  raiseTo(amount: number): MaybePromise<void>;
}

export interface PendingRefusal {
  readonly charge: Charge;
  decision: Decision;
  /** The position of the options that caused it. */
  readonly position: number;
}

/** A refusal that waits for the place of the options that caused it, with the charges at the time. */
export interface HeldRefusal {
  readonly refusal: PendingRefusal;
  readonly charges: (Charge | undefined)[];
}

/** A gate that the router says lies ahead, and the chain that ends with it. */
export interface ExpectedGate {
  readonly gate: object;
  readonly chain: Chain;
}

/** All that Loadgate knows about one request, whichever gates it passes. */
export interface RequestState extends Incoming {
  adapter: AnyAdapter;
  route: string | undefined;
  /** The options that the request has come to. */
  reached: Chain;
  expected: readonly ExpectedGate[];
  due: DueSteps;
  /** The step to run next: the budgets are counted first, then the guards. */
  next: number;
  /** By the index of their steps. */
  charges: (Charge | undefined)[];
  meters: (OpenMeter | undefined)[] | undefined;
  permits: RequestPermit[] | undefined;
  answers: Map<object, unknown> | undefined;
  refusal: PendingRefusal | undefined;
  held: HeldRefusal | undefined;
  failure: { readonly error: unknown } | undefined;
  /** A gate has yet to answer, so the handler has not begun. */
  isPending: boolean;
  /** A charge has changed since the RateLimit fields were written, in `writtenStyles`. */
  hasNews: boolean;
  writtenStyles: readonly HeaderStyle[] | undefined;
  /** Set once something needs the request's duration. */
  stopwatch: Stopwatch | undefined;
  /** The work of paying the app's load instead of the route's, if that is under way. */
  settling: MaybePromise<void>;
}

/**
 * A request's state begins as a copy of this, and not as a plain object literal. Once many requests have waited, V8 would
 * make that literal in its old generation, where it keeps each request alive, and a minor collection would take 30 ms.
 */
export const BLANK_STATE: Omit<RequestState, "adapter" | "request" | "reached" | "due" | "charges"> &
  Record<keyof RequestState, unknown> = {
  adapter: undefined,
  request: undefined,
  response: undefined,
  peer: undefined,
  reached: undefined,
  due: undefined,
  charges: undefined,
  route: undefined,
  expected: [],
  next: 0,
  meters: undefined,
  permits: undefined,
  answers: undefined,
  refusal: undefined,
  failure: undefined,
  isPending: false,
  hasNews: false,
  writtenStyles: undefined,
  held: undefined,
  stopwatch: undefined,
  settling: undefined,
};

// A property dies with its request, and costs far less than a WeakMap entry.
export const STATE: unique symbol = Symbol("loadgate.state");

export interface WithState {
  [STATE]?: RequestState;
}

export function isCharged(
  charge: Charge | undefined,
): charge is Charge & { limiter: CoreLimiter; decision: LimiterDecision } {
  return charge?.decision?.accepted === true && !charge.isReturned;
}

export function returnCharge(charge: Charge | undefined): void {
  if (!isCharged(charge)) return;
  charge.isReturned = true;
  charge.limiter.refund(charge.decision);
}

/** Some runtimes drop pending work once a request is over. `work` must not reject. */
export function keepAlive({ adapter, request }: Incoming, work: MaybePromise<void>): void {
  if (isPromise(work)) adapter.keepAlive?.(request, Promise.resolve(work));
}

class Thrown {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

/**
 * Runs a reader once for a request, and gives the same value, or throws the same error, ever after. For a value
 * that is pending it gives a promise that never rejects: ask again once that has settled.
 */
export function ask<Value>(
  state: RequestState,
  reader: (state: RequestState) => MaybePromise<Value>,
  key: object = reader,
): Value | PromiseLike<unknown> {
  state.answers ??= new Map();
  const { answers } = state;
  let answer = answers.get(key);
  if (answer === undefined) {
    try {
      answer = reader(state);
    } catch (error) {
      answer = new Thrown(error);
    }
    if (isPromise(answer)) {
      answer = Promise.resolve(answer).then(
        (value) => answers.set(key, value),
        (error) => answers.set(key, new Thrown(error)),
      );
    }
    answers.set(key, answer);
  }
  if (answer instanceof Thrown) throw answer.error;
  return answer as Value;
}

/** Notes that a step threw. In a dry run that must not change the answer. */
export function fail(state: RequestState, step: BudgetStep, error: unknown): void {
  if (!step.dryRun) state.failure ??= { error };
  else
    step.warnings.once(
      "LOADGATE_CALLBACK_FAILED",
      "A callback failed in a dry run, which lets the request pass. Catch its errors.",
      error,
    );
}
