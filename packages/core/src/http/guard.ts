import type { Permit } from "../admission/permit.js";
import type { Reason } from "../budget/types.js";

export interface Grant extends Pick<Permit, "release"> {
  readonly accepted: true;
}

export const UNCOUNTED: Grant = { accepted: true, release: (): void => {} };

export interface Denial {
  readonly accepted: false;
  readonly reason: Reason;
  readonly retryInMs: number;
}

/** A place in a queue. The answer is `undefined` after `leave`. */
export interface Pending {
  readonly accepted?: undefined;
  readonly answer: Promise<Grant | Denial | undefined>;
  leave(): void;
}

/** A shedder, a concurrency cap or a throttle, as the pipeline sees it. */
export interface Guard {
  /** A request passes each identity once, however many gates name it. */
  readonly identity: unknown;
  /** A shedder counts a request until its answer begins; a cap, until it is over. */
  readonly kind: "shedder" | "cap" | "throttle";
  /** Only a throttle is told the request's method. */
  enter(
    applicant: { readonly tier: number; readonly tenant: string },
    mayWait: boolean,
    method?: string,
  ): Grant | Denial | Pending;
  /** Closes what was made for this guard, but nothing that it was given. */
  close(): void;
}
