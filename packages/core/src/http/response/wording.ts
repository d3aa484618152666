import { LimiterDecision } from "../../limiter/decision.js";
import type { Decision } from "../../limiter/types.js";
import { defaultMessage, problemOf, problemStart, retryAfterSeconds } from "./refusal-body.js";

/** The text of a refusal, but for its wait in milliseconds. */
export interface Wording {
  readonly status: number;
  readonly message: string;
  readonly retryAfter: string;
  readonly problemStart: string;
}

interface KeptWording extends Wording {
  readonly decision: LimiterDecision;
  readonly seconds: number;
  readonly ownStatus: number | undefined;
  readonly ownMessage: string | undefined;
}

const KEPT = 64;

export function word(
  decision: Decision,
  ownStatus: number | undefined,
  ownMessage: string | undefined,
  violated: readonly string[],
): Wording {
  const status = ownStatus ?? problemOf(decision.reason).status;
  const message = ownMessage ?? defaultMessage(decision);
  const retryAfter = String(retryAfterSeconds(decision.retryInMs ?? 0));
  return {
    status,
    message,
    retryAfter,
    problemStart: problemStart(decision.reason, status, message, violated),
  };
}

/**
 * Keeps a budget's wordings by their seconds to wait, so that all tenants share them. Wording each refusal anew
 * costs a refusing server about a tenth of its throughput.
 */
export class Wordings {
  readonly #kept: KeptWording[] = [];

  of(decision: LimiterDecision, ownStatus: number | undefined, ownMessage: string | undefined): Wording {
    const seconds = decision.retryInMs === null ? 0 : retryAfterSeconds(decision.retryInMs);
    const kept: KeptWording | undefined = this.#kept[seconds % KEPT];
    const isSame =
      kept?.seconds === seconds && kept.ownStatus === ownStatus && kept.ownMessage === ownMessage;
    if (isSame && LimiterDecision.isSameBreach(kept.decision, decision)) return kept;
    const wording = word(decision, ownStatus, ownMessage, LimiterDecision.violatedLimits(decision));
    this.#kept[seconds % KEPT] = { ...wording, decision, seconds, ownStatus, ownMessage };
    return wording;
  }
}
