import type { Priority } from "../../guards/priority.js";
import type { LimiterDecision } from "../../limiter/decision.js";
import type { CoreLimiter } from "../../limiter/limiter.js";
import type { Decision } from "../../limiter/types.js";
import type { Warnings } from "../../shared/warnings.js";
import type { Plan } from "../combining/budget-step.js";
import type { Hold } from "../hold.js";
import { FIELDS, type HeaderSink, STYLES, writeFieldsOfSeveral } from "../response/rate-limit-fields.js";
import type { Callback } from "../types.js";
import type { Bill } from "./metering.js";
import type { Stopwatch } from "./stopwatch.js";

// A property dies with its request, and costs far less than a WeakMap entry.
const LATEST_VISIT = Symbol("loadgate.visit");

interface Visited<Request, Response> {
  [LATEST_VISIT]?: Visit<Request, Response>;
}

export function latestVisit<Request, Response>(request: Request): Visit<Request, Response> | undefined {
  return (request as Visited<Request, Response>)[LATEST_VISIT];
}

/** What a refining plan takes over from the visit that it refines, instead of asking again. */
export interface Reuse {
  readonly skip: boolean;
  readonly tenant: boolean;
  readonly load: boolean;
}

/** One request's way through one plan. A request's visits are chained, newest first. */
export class Visit<Request, Response> implements HeaderSink {
  readonly plan: Plan<Request, Response>;
  readonly request: Request;
  readonly response: Response;
  readonly warnings: Warnings;
  readonly previous: Visit<Request, Response> | undefined;
  /** The earlier visit whose charge this one replaces. */
  replaces: Visit<Request, Response> | undefined = undefined;
  reuse: Reuse | undefined = undefined;
  isSkipped = false;
  /** Skipped, or on the allow list. */
  isExempt = false;
  tenant: string | undefined = undefined;
  limiter: CoreLimiter | false | undefined = undefined;
  load: number | undefined = undefined;
  waitedMs = 0;
  /** Unset again when a later visit replaces this one. */
  verdict: LimiterDecision | undefined = undefined;
  isRefunded = false;
  /** Its gate has yet to answer. */
  isPending = false;
  /** Kept by the first visit of a budget, for those that refine it too. */
  bill: Bill<Request, Response> | undefined = undefined;
  /** Set once something needs the request's duration. Later visits take it over. */
  stopwatch: Stopwatch | undefined;
  /** The laws will hear of its answer. Set on one visit of a request. */
  isTimed = false;
  /** Why this plan, or a guard of its own, turned the request away or would have. */
  refusal: Decision | undefined = undefined;
  /** The request's slots and its tier, or how to find that. Each visit takes them over from the last. */
  holds: Hold | undefined;
  priority: number | Callback<Request, Response, Priority | undefined> | undefined;

  constructor(plan: Plan<Request, Response>, request: Request, response: Response, warnings: Warnings) {
    this.plan = plan;
    this.request = request;
    this.response = response;
    this.previous = latestVisit(request);
    this.warnings = this.previous?.warnings ?? warnings;
    this.stopwatch = this.previous?.stopwatch;
    this.holds = this.previous?.holds;
    this.priority = this.previous?.priority;
    (request as Visited<Request, Response>)[LATEST_VISIT] = this;
  }

  /** A budget accepted the request here, and that has been neither replaced nor taken back. */
  get isCharged(): boolean {
    return this.verdict?.accepted === true && !this.isRefunded;
  }

  /** The request still waits in a gate, so its handler has not begun. */
  get isHeldUp(): boolean {
    return this.isPending || this.previous?.isHeldUp === true;
  }

  /** This visit and those before it, oldest first. */
  trail(): Visit<Request, Response>[] {
    return [...(this.previous?.trail() ?? []), this];
  }

  setHeader(name: string, value: string): void {
    this.plan.adapter.setHeader(this.request, this.response, name, value);
  }

  refund(): void {
    if (!this.limiter || !this.verdict) return;
    this.isRefunded = true;
    this.limiter.refund(this.verdict);
  }

  /** Makes the RateLimit fields describe the budgets that the request now stands under. */
  writeFields(): void {
    const { verdict } = this;
    const writers = this.plan.fieldWriters;
    if (this.previous !== undefined) this.#rewriteFields();
    else if (verdict)
      for (let index = 0; index < writers.length; index++) writers[index].write(this, verdict);
  }

  removeFields(): void {
    for (const style of new Set(this.trail().flatMap(({ plan }) => plan.styles))) {
      for (const name of FIELDS[style]) this.plan.adapter.removeHeader(this.request, this.response, name);
    }
  }

  #rewriteFields(): void {
    const trail = this.trail();
    this.previous?.removeFields();
    for (const style of STYLES) {
      const shown = trail.flatMap(({ plan, verdict }) => {
        const writer = plan.fieldWriters.find((each) => each.style === style);
        return verdict && writer ? [{ writer, verdict }] : [];
      });
      const verdicts = shown.map(({ verdict }) => verdict);
      if (shown.length === 1) shown[0].writer.write(this, verdicts[0]);
      else if (shown.length > 1) writeFieldsOfSeveral(this, style, verdicts);
    }
  }
}
