import type { WorkOutcome } from "./permit.js";

/** A throttle delays reads and writes by different amounts. */
export type WorkKind = "read" | "write";

export const WORK_KINDS: readonly WorkKind[] = ["read", "write"];

/** The work that asks a guard for a permit. */
export interface Applicant {
  /** Its priority, from 0 for critical to 4 for background. */
  readonly tier: number;
  readonly tenant: string;
  /** 0 in a dry run; otherwise the cap's `wait`, and Infinity for guards that bound their own queue. */
  readonly waitMs: number;
  readonly work: WorkKind;
  /** What the semaphore's own `laneOf` gave for its partition. */
  readonly partition?: object;
  /** For a shedder: the pattern of the route, and the method that it is asked with. */
  readonly route?: string | undefined;
  readonly method?: string | undefined;
}

export interface GrantedPermit {
  readonly accepted: true;
  /** Only the first call counts. */
  release(outcome: WorkOutcome): void;
  /** The guard has no use for the end of this work, so nobody need watch for it. */
  readonly isUnwatched?: boolean;
  /** A shedder's dry run lets all work start. This is what it would have answered. */
  readonly wouldRefuse?: GuardRefusal | undefined;
  /** The time until `resume` is not the service's, such as an upload or a wait for budget. Pauses may overlap. */
  pause?(): void;
  resume?(): void;
  /** The client has left while the work runs on. A guard that has this bounds the wait for `release` itself. */
  abandon?(): void;
}

export interface GuardRefusal {
  readonly accepted: false;
  readonly reason:
    | "at-capacity"
    | "too-many-in-flight"
    | "overloaded"
    | "queue-timeout"
    | "queue-full"
    | "store-unavailable"
    | "closed";
  readonly retryInMs: number;
}

/** Work that is queued, or whose guard is asking a store. */
export interface PendingPermit {
  readonly accepted?: undefined;
  /** `undefined` after `leave`, unless the guard had decided already. A permit must then still be released. */
  readonly answer: Promise<GrantedPermit | GuardRefusal | undefined>;
  /** Gives up waiting. */
  leave(): void;
}

/** Hands out permits to run. Semaphores, the shedder and the throttle all look like this to a gate. */
export interface Guard {
  readonly kind: "throttle" | "cap" | "shedder";
  readonly isClosed: boolean;
  /** Decides at once where it can, so that work which does not wait costs no promise. */
  enter(applicant: Applicant): GrantedPermit | GuardRefusal | PendingPermit;
  /** Refuses every waiter and all later work. */
  close(): unknown;
}

/** Goes by shape, because `instanceof` would put every guard's class in the bundle of every app. */
export function isGuard(value: unknown, kind: Guard["kind"]): value is Guard {
  const guard = value as Partial<Guard> | null | undefined;
  return guard?.kind === kind && typeof guard.enter === "function";
}

/** For a guard that cannot know when it will have room. Jitter spreads the retries over two seconds. */
export function refusal(reason: GuardRefusal["reason"]): GuardRefusal {
  return { accepted: false, reason, retryInMs: Math.ceil(500 + 1500 * Math.random()) };
}
