import type { Decision, Reason } from "../budget/types.js";
import { Verdict } from "../budget/verdict.js";
import { invalidArgument } from "../shared/errors.js";
import { andThen, type MaybePromise } from "../shared/maybe-promise.js";
import { chooseBody, defaultMessage, problemOf, renderBody, retryAfterSeconds } from "./refusal-body.js";
import { readHeader } from "./request-headers.js";
import type { Refusal } from "./types.js";
import type { Visit } from "./visit.js";
import { CLIENT_GONE } from "./watch-response.js";

/** A refusal that no budget gave. Like a verdict, it keeps its tenant out of JSON and spreads. */
class BareRefusal implements Decision {
  readonly accepted = false;
  readonly reason: Reason;
  readonly retryInMs: number | null;
  readonly remaining = 0;
  readonly resetInMs: number;
  readonly limit = "";
  readonly #tenant: string;

  constructor(tenant: string, reason: Reason, retryInMs: number | null) {
    this.#tenant = tenant;
    this.reason = reason;
    this.retryInMs = retryInMs;
    this.resetInMs = retryInMs ?? 0;
  }

  get tenant(): string {
    return this.#tenant;
  }
}

export function decisionWithoutBudget(tenant: string, reason: Reason, retryInMs: number | null): Decision {
  return new BareRefusal(tenant, reason, retryInMs);
}

/** Takes back every charge and slot of the request. */
export function refundAll<Request, Response>(visit: Visit<Request, Response> | undefined): void {
  for (let earlier = visit; earlier; earlier = earlier.previous) earlier.refund();
  for (let hold = visit?.holds; hold; hold = hold.previous) hold.cancel();
}

/** Sets the headers of a refusal and makes its body. */
export function refuse<Request, Response>(
  visit: Visit<Request, Response>,
  decision: Decision,
): MaybePromise<Refusal<Request, Response>> {
  const { request, response } = visit;
  const { adapter, options } = visit.plan;
  const usual = problemOf(decision.reason).status;
  // "status" and "message" are written for a client that should come back, which a denied one should not.
  const { status = usual, message = defaultMessage(decision) } = decision.reason === "denied" ? {} : options;
  return andThen(typeof message === "string" ? message : message(decision, request, response), (text) => {
    if (typeof text !== "string") throw invalidArgument('The result of "message"', "a string", text);
    if (decision.retryInMs !== null) {
      visit.setHeader("Retry-After", String(retryAfterSeconds(decision.retryInMs)));
      visit.setHeader("X-Retry-In", String(decision.retryInMs));
    }
    visit.setHeader("Cache-Control", "no-store");
    const kind = chooseBody(
      adapter.method(request),
      readHeader(adapter, request, "sec-fetch-dest"),
      readHeader(adapter, request, "accept"),
    );
    const violated = decision instanceof Verdict ? Verdict.violatedLimits(decision) : [];
    const body = renderBody(kind, { status, message: text, decision, violated });
    return { status, body, message: text, decision, onRefused: options.onRefused };
  });
}

/** Stops a request whose client has left. Nobody reads the answer, but the framework needs one. */
export function abandon<Request, Response>(visit: Visit<Request, Response>): Refusal<Request, Response> {
  refundAll(visit);
  const decision = decisionWithoutBudget(visit.tenant ?? "", "client-gone", null);
  visit.refusal = decision;
  return {
    status: CLIENT_GONE,
    body: undefined,
    message: "The client has gone.",
    decision,
    onRefused: undefined,
  };
}
