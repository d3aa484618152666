import { LimiterDecision } from "../../limiter/decision.js";
import type { Decision } from "../../limiter/types.js";
import { defaultMessage, problemOf, renderProblem, retryAfterSeconds } from "./refusal-body.js";

export interface Wording {
  readonly status: number;
  readonly message: string;
  /** The values of the two retry headers, unless the load can never fit. */
  readonly retry: { readonly seconds: string; readonly ms: string } | undefined;
  readonly problem: string;
}

interface Latest extends Pick<Decision, "reason" | "retryInMs"> {
  readonly verdict: LimiterDecision | undefined;
  readonly ownMessage: string | undefined;
  readonly wording: Wording;
}

function isSameBreach(a: LimiterDecision | undefined, b: LimiterDecision | undefined): boolean {
  return a && b ? LimiterDecision.violateSameLimits(a, b) : a === b;
}

/** Words a plan's refusals. Under attack the same one goes out many times in a millisecond, so the latest is kept. */
export class RefusalText {
  readonly #status: number | undefined;
  #latest: Latest | undefined;

  constructor(status: number | undefined) {
    this.#status = status;
  }

  of(decision: Decision, ownMessage: string | undefined): Wording {
    const { reason, retryInMs } = decision;
    const verdict = decision instanceof LimiterDecision ? decision : undefined;
    const latest = this.#latest;
    const isSame =
      latest?.retryInMs === retryInMs && latest.reason === reason && latest.ownMessage === ownMessage;
    if (isSame && isSameBreach(latest.verdict, verdict)) return latest.wording;
    const wording = this.#word(decision, ownMessage ?? defaultMessage(decision));
    this.#latest = { reason, retryInMs, verdict, ownMessage, wording };
    return wording;
  }

  #word(decision: Decision, message: string): Wording {
    const { reason, retryInMs } = decision;
    // "status" is chosen for a client that should come back, which a denied one should not.
    const status = (reason === "denied" ? undefined : this.#status) ?? problemOf(reason).status;
    const violated = decision instanceof LimiterDecision ? LimiterDecision.violatedLimits(decision) : [];
    return {
      status,
      message,
      retry:
        retryInMs === null
          ? undefined
          : { seconds: String(retryAfterSeconds(retryInMs)), ms: String(retryInMs) },
      problem: renderProblem(decision, status, message, violated),
    };
  }
}
