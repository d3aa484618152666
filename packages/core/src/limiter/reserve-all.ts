import { invalidArgument } from "../shared/errors.js";
import { isPromise, type MaybePromise } from "../shared/maybe-promise.js";
import { checkOptions } from "../shared/unknown-options.js";
import { AsyncLimiter } from "./create-limiter.js";
import { PublicLimiter } from "./public-limiter.js";
import { type LimiterReservation, readMaxDelay } from "./reservation.js";
import type { Answer, Decision, Limiter, PlanOptions, ReserveOptions } from "./types.js";

/** What to reserve from one limiter. */
export interface ReservationPart<Async extends boolean = false> extends PlanOptions {
  readonly limiter: Limiter<Async>;
  readonly tenant: string;
  /** Default 1. */
  readonly load?: number;
}

/**
 * Reservations from several limiters, of which all or none stand. The parts are separate steps, so another caller can
 * meet a charge that is about to be returned, and a return that a failing store loses stays charged.
 */
export interface JointReservation<Async extends boolean = false>
  extends Pick<Decision, "accepted" | "reason"> {
  /** The longest of the parts' delays. 0 when refused. */
  readonly delayMs: number;
  /** That of the part that was refused. 0 when accepted. */
  readonly retryInMs: number | null;
  /** In the order of the parts, for `settle`. After a refusal, the last is the one that was refused. */
  readonly decisions: readonly Decision[];
  /** Gives every part back. */
  cancel(): Answer<void, Async>;
}

interface Part extends PlanOptions {
  readonly limiter: PublicLimiter;
  readonly tenant: string;
  readonly load?: number;
}

function checkParts(parts: unknown): Part[] {
  if (!Array.isArray(parts)) throw invalidArgument("The parts", "a list", parts);
  return Array.from(parts, (part: Part, index) => {
    const path = `parts[${index}]`;
    checkOptions(part, ["limiter", "tenant", "load", "plan"], `${path}.`);
    if (part.limiter instanceof PublicLimiter) return part;
    throw invalidArgument(`"${path}.limiter"`, "a limiter from createLimiter()", part.limiter);
  });
}

function cancelAll(reservations: readonly LimiterReservation[]): MaybePromise<void> {
  const steps = reservations.map((reservation) => reservation.cancel());
  return steps.some(isPromise) ? Promise.all(steps).then(() => undefined) : undefined;
}

function join(reservations: readonly LimiterReservation[], cancel: () => MaybePromise<void>): unknown {
  const { accepted = true, reason = "accepted", retryInMs = 0 } = reservations.at(-1) ?? {};
  const delayMs = accepted ? reservations.reduce((longest, next) => Math.max(longest, next.delayMs), 0) : 0;
  return { accepted, reason, retryInMs, delayMs, decisions: reservations, cancel };
}

function reserveNow(parts: readonly Part[], options: ReserveOptions): unknown {
  const reservations: LimiterReservation[] = [];
  let stands = false;
  try {
    stands = parts.every(({ limiter, tenant, load, plan }) => {
      const reservation = limiter.reserve(tenant, load, { ...options, plan }) as LimiterReservation;
      reservations.push(reservation);
      return reservation.accepted;
    });
  } finally {
    if (!stands) cancelAll(reservations);
  }
  return join(reservations, () => cancelAll(reservations));
}

async function reserveLater(parts: readonly Part[], options: ReserveOptions): Promise<unknown> {
  const reservations: LimiterReservation[] = [];
  const cancel = async (): Promise<void> => cancelAll(reservations);
  let stands = false;
  try {
    for (const { limiter, tenant, load, plan } of parts) {
      const reservation = await limiter.reserve(tenant, load, { ...options, plan });
      reservations.push(reservation);
      if (!reservation.accepted) return join(reservations, cancel);
    }
    stands = true;
    return join(reservations, cancel);
  } finally {
    if (!stands) await cancel();
  }
}

/**
 * Reserves from several limiters in turn. If one refuses or throws, what the others gave is returned. The
 * answer is a promise if any of them has a store.
 *
 * @example
 * const { accepted, delayMs } = reserveAll(
 *   [{ limiter: requests, tenant }, { limiter: tokens, tenant, load: 800 }],
 *   { maxDelay: "5s" },
 * );
 */
export function reserveAll(
  parts: readonly ReservationPart[],
  options?: Omit<ReserveOptions, "plan">,
): JointReservation;
export function reserveAll(
  parts: readonly ReservationPart<true>[],
  options?: Omit<ReserveOptions, "plan">,
): Promise<JointReservation<true>>;
export function reserveAll(
  parts: readonly ReservationPart<boolean>[],
  options?: Omit<ReserveOptions, "plan">,
): JointReservation<boolean> | Promise<JointReservation<boolean>>;
export function reserveAll(parts: unknown, options: ReserveOptions = {}): unknown {
  const checked = checkParts(parts);
  readMaxDelay(options, ["maxDelay"]);
  const hasStore = checked.some(({ limiter }) => limiter instanceof AsyncLimiter);
  return hasStore ? reserveLater(checked, options) : reserveNow(checked, options);
}
