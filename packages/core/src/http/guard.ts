import type { Permit } from "../guards/permit.js";
import type { QueueingSemaphore } from "../guards/semaphore/semaphore.js";
import type { StoreSemaphore } from "../guards/semaphore/shared-semaphore.js";
import type { LoadShedder } from "../guards/shedder/shedder.js";
import type { PidThrottle } from "../guards/throttle/throttle.js";
import type { Reason } from "../limiter/types.js";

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
