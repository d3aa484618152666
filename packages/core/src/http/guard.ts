import type { Permit } from "../admission/permit.js";
import type { QueueingSemaphore } from "../admission/semaphore.js";
import type { StoreSemaphore } from "../admission/shared-semaphore.js";
import type { LoadShedder } from "../admission/shedding/shedder.js";
import type { Reason } from "../budget/types.js";
import type { PidThrottle } from "../throttle/throttle.js";

export interface Grant extends Pick<Permit, "release"> {
  readonly accepted: true;
}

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

/** The caps of a guard that has one for each tenant. */
export interface TenantCaps {
  readonly isClosed: boolean;
  values(): Iterable<QueueingSemaphore>;
}

/** A shedder, a concurrency cap or a throttle, as the pipeline sees it. */
export interface Guard {
  /** A request passes each identity once, however many gates name it. */
  readonly identity: unknown;
  /** A shedder counts a request until its answer begins; a cap, until it is over. */
  readonly kind: "shedder" | "cap" | "throttle";
  /** What a monitor reads. A shared semaphore cannot list its tenants. */
  readonly part?: LoadShedder | QueueingSemaphore | StoreSemaphore | TenantCaps | PidThrottle;
  /** Only a throttle is told the request's method. */
  enter(
    applicant: { readonly tier: number; readonly tenant: string },
    mayWait: boolean,
    method?: string,
  ): Grant | Denial | Pending;
  /** Closes what was made for this guard, but nothing that it was given. */
  close(): void;
}
