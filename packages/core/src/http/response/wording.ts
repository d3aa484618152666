import type { Decision, Reason } from "../../limiter/types.js";
import { defaultMessage, problemOf, problemStart, retryAfterSeconds } from "./refusal-body.js";

/** The text of a refusal. It is reused, so read it before the next one is asked for. */
export interface Wording {
  readonly status: number;
  readonly message: string;
  readonly retryAfter: string;
  /** The wait in milliseconds, and the problem document, which ends with that. */
  retryIn: string;
  problem: string;
}

/** A wording, with all that it was made from. */
interface KeptWording extends Wording {
  retryInMs: number | null | undefined;
  readonly problemStart: string;
  readonly seconds: number;
  readonly reason: Reason;
  readonly ownStatus: number | undefined;
  readonly ownMessage: string | undefined;
  readonly violated: readonly string[];
}

const KEPT = 64;

/**
 * Keeps a budget's wordings by their seconds to wait, so that all tenants share them. Wording each refusal anew
 * costs a refusing server about a tenth of its throughput.
 */
export class Wordings {
  readonly #kept: (KeptWording | undefined)[] = [];

  of(
    decision: Decision,
    ownStatus: number | undefined,
    ownMessage: string | undefined,
    violated: readonly string[],
  ): Wording {
    const wording = this.#bySeconds(decision, ownStatus, ownMessage, violated);
    // Joined text is copied whole when it is first sent, which the refusals of one millisecond can share.
    if (wording.retryInMs !== decision.retryInMs) {
      wording.retryInMs = decision.retryInMs;
      wording.retryIn = `${decision.retryInMs}`;
      wording.problem = `${wording.problemStart}${wording.retryIn}}`;
    }
    return wording;
  }

  #bySeconds(
    decision: Decision,
    ownStatus: number | undefined,
    ownMessage: string | undefined,
    violated: readonly string[],
  ): KeptWording {
    const { reason, retryInMs } = decision;
    const seconds = retryInMs === null ? 0 : retryAfterSeconds(retryInMs);
    const kept = this.#kept[seconds % KEPT];
    if (
      kept?.seconds === seconds &&
      kept.reason === reason &&
      kept.ownStatus === ownStatus &&
      kept.ownMessage === ownMessage &&
      kept.violated.length === violated.length &&
      kept.violated.every((name, index) => name === violated[index])
    )
      return kept;
    const status = ownStatus ?? problemOf(reason).status;
    const message = ownMessage ?? defaultMessage(decision);
    const wording: KeptWording = {
      status,
      message,
      retryAfter: String(seconds),
      retryIn: "",
      problem: "",
      retryInMs: undefined,
      problemStart: problemStart(reason, status, message, violated),
      seconds,
      reason,
      ownStatus,
      ownMessage,
      violated,
    };
    this.#kept[seconds % KEPT] = wording;
    return wording;
  }
}
