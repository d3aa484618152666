import { invalidArgument } from "../shared/errors.js";
import { isPromise, type MaybePromise } from "../shared/maybe-promise.js";
import { checkOptions } from "../shared/unknown-options.js";
import { AsyncLimiter } from "./create-limiter.js";
import { CoreLimiter } from "./limiter.js";
import { type Booking, readMaxDelay } from "./reservation.js";
import type { Answer, Decision, Limiter, ReserveOptions } from "./types.js";

/** What to reserve from one limiter. */
export interface ReservationPart<Async extends boolean = false> {
  readonly limiter: Limiter<Async>;
  readonly tenant: string;
  /** Default 1. */
  readonly load?: number;
}

/** Reservations from several limiters, of which all or none stand. */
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

interface Part {
  readonly limiter: CoreLimiter;
  readonly tenant: string;
  readonly load?: number;
}

function checkParts(parts: unknown): Part[] {
  if (!Array.isArray(parts)) throw invalidArgument("The parts", "a list", parts);
  return Array.from(parts, (part: Part, index) => {
    const path = `parts[${index}]`;
    checkOptions(part, ["limiter", "tenant", "load"], `${path}.`);
    if (part.limiter instanceof CoreLimiter) return part;
    throw invalidArgument(`"${path}.limiter"`, "a limiter from createLimiter()", part.limiter);
  });
}

function cancelAll(bookings: readonly Booking[]): MaybePromise<void> {
  const steps = bookings.map((booking) => booking.cancel());
  return steps.some(isPromise) ? Promise.all(steps).then(() => undefined) : undefined;
}

function join(bookings: readonly Booking[], cancel: () => MaybePromise<void>): unknown {
  const { accepted = true, reason = "accepted", retryInMs = 0 } = bookings.at(-1) ?? {};
  const delayMs = accepted ? bookings.reduce((longest, next) => Math.max(longest, next.delayMs), 0) : 0;
  return { accepted, reason, retryInMs, delayMs, decisions: bookings, cancel };
}

function reserveNow(parts: readonly Part[], options: ReserveOptions): unknown {
  const bookings: Booking[] = [];
  let stands = false;
  try {
    stands = parts.every(({ limiter, tenant, load }) => {
      const booking = limiter.reserve(tenant, load, options) as Booking;
      bookings.push(booking);
      return booking.accepted;
    });
  } finally {
    if (!stands) cancelAll(bookings);
  }
  return join(bookings, () => cancelAll(bookings));
}

async function reserveLater(parts: readonly Part[], options: ReserveOptions): Promise<unknown> {
  const bookings: Booking[] = [];
  const cancel = async (): Promise<void> => cancelAll(bookings);
  let stands = false;
  try {
    for (const { limiter, tenant, load } of parts) {
      const booking = await limiter.reserve(tenant, load, options);
      bookings.push(booking);
      if (!booking.accepted) return join(bookings, cancel);
    }
    stands = true;
    return join(bookings, cancel);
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
export function reserveAll(parts: readonly ReservationPart[], options?: ReserveOptions): JointReservation;
export function reserveAll(
  parts: readonly ReservationPart<true>[],
  options?: ReserveOptions,
): Promise<JointReservation<true>>;
export function reserveAll(
  parts: readonly ReservationPart<boolean>[],
  options?: ReserveOptions,
): JointReservation<boolean> | Promise<JointReservation<boolean>>;
export function reserveAll(parts: unknown, options: ReserveOptions = {}): unknown {
  const checked = checkParts(parts);
  readMaxDelay(options);
  const hasStore = checked.some(({ limiter }) => limiter instanceof AsyncLimiter);
  return hasStore ? reserveLater(checked, options) : reserveNow(checked, options);
}
