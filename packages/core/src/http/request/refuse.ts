import type { Decision, Reason } from "../../limiter/types.js";
import { invalidArgument } from "../../shared/errors.js";
import { andThen, type MaybePromise } from "../../shared/maybe-promise.js";
import { bodyOf, chooseBody } from "../response/refusal-body.js";
import { CLIENT_GONE } from "../runtimes/watch-response.js";
import { readHeader } from "../tenant/request-headers.js";
import type { Refusal } from "../types.js";
import type { Visit } from "./state.js";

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
  // "message" is written for a client that should come back, which a denied one should not.
  const message = decision.reason === "denied" ? undefined : visit.plan.options.message;
  return typeof message === "function"
    ? askAndRefuse(visit, decision, message)
    : refuseWith(visit, decision, message);
}

function askAndRefuse<Request, Response>(
  visit: Visit<Request, Response>,
  decision: Decision,
  ask: (decision: Decision, request: Request, response: Response) => MaybePromise<string>,
): MaybePromise<Refusal<Request, Response>> {
  return andThen(ask(decision, visit.request, visit.response), (message) => {
    if (typeof message !== "string") throw invalidArgument('The result of "message"', "a string", message);
    return refuseWith(visit, decision, message);
  });
}

function refuseWith<Request, Response>(
  visit: Visit<Request, Response>,
  decision: Decision,
  ownMessage: string | undefined,
): Refusal<Request, Response> {
  const { request, plan } = visit;
  const { adapter } = plan;
  const { status, message, retry, problem } = plan.refusalText.of(decision, ownMessage);
  if (retry) {
    visit.setHeader("Retry-After", retry.seconds);
    visit.setHeader("X-Retry-In", retry.ms);
  }
  visit.setHeader("Cache-Control", "no-store");
  const kind = chooseBody(
    adapter.method(request),
    readHeader(adapter, request, "sec-fetch-dest"),
    readHeader(adapter, request, "accept"),
  );
  const body = bodyOf(kind, decision, message, problem);
  return { status, body, message, decision, onRefused: plan.options.onRefused };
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
