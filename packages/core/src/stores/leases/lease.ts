import type { Charge, ChargeChange, ChargeId } from "../../algorithms/charge.js";
import type { Timer } from "../../shared/timers.js";
import type { Deadline, OpenStore } from "../store.js";
import type { LeaseLimits } from "./lease-limits.js";
import { Slice } from "./slice.js";

/** A slice takes at most this much of what is left, so slices shrink to nothing as the limit nears. */
const SHARE_OF_ROOM = 0.25;
/** A slice for fewer decisions than this saves no calls. */
const FEWEST_DECISIONS = 4;
const LARGEST_SLICE = 1e15;
/** A call that nobody waits for counts as lost after this long. */
const PATIENCE_MS = 1000;

/** What all of a limiter's leases share. */
export interface Lessor {
  readonly store: OpenStore;
  readonly now: () => number;
  limits: LeaseLimits;
  /** Told of every background call, so that closing can wait for it. */
  track(call: Promise<void>): void;
}

/** One tenant's slice in this process: sizes it, renews it and gives it back. */
export class Lease {
  slice: Slice | undefined = undefined;
  /** The amount asked for since `#weighedAt`, refused or not. */
  demand = 0;
  /** What the store last said is left, or 0 until it next accepts something. */
  room = 0;
  /** A charge that needs the budget which is being given back, so none is taken until it is sent. */
  yieldsTo: Charge | undefined = undefined;
  readonly #lessor: Lessor;
  readonly #key: string;
  /** Earlier demand, fading over one life of a slice: so about what the next slice has to cover. */
  #weight = 0;
  #weighedAt: number;
  #pausedUntil = -Infinity;
  /** Changes when whatever slice is on its way is no longer wanted. */
  #epoch = 0;
  #timer: Timer | undefined = undefined;
  readonly #calls = new Set<Promise<void>>();
  #calledAt = -Infinity;

  constructor(lessor: Lessor, key: string) {
    this.#lessor = lessor;
    this.#key = key;
    this.#weighedAt = lessor.now();
  }

  get balance(): number {
    return this.slice?.balance ?? 0;
  }

  /** Whether a renewal or a return is on its way. One that is overdue is no longer waited for. */
  get isBusy(): boolean {
    if (this.#calls.size === 0) return false;
    if (performance.now() - this.#calledAt < PATIENCE_MS) return true;
    this.#calls.clear();
    this.yieldsTo = undefined;
    this.#epoch++;
    this.room = 0;
    return false;
  }

  /** Resolves once the calls now on their way are over, however they end. */
  settled(): Promise<unknown> {
    const calls = this.isBusy ? [...this.#calls] : [];
    return calls.length === 1 ? calls[0] : Promise.all(calls);
  }

  /** Asks for a slice in the background, if one is worth having. */
  renew({ amount, maxima, rates, parameters, wantsUsed }: Charge, now: number): void {
    const { limits } = this.#lessor;
    if (this.isBusy || this.yieldsTo || now < this.#pausedUntil || !limits.allowsSlices) return;
    if (this.slice !== undefined && now >= this.slice.expiresAt) this.giveBack();
    const size = Math.floor(Math.min(this.#weigh(now), this.#largest(maxima)));
    if (size < Math.max(1, amount) * FEWEST_DECISIONS) return;
    // Demand has fallen. Some is still asked for, since only the store's answer extends a slice.
    if (this.balance > size / 2) this.#refund(this.slice, this.balance - Math.floor(size / 2));
    const wanted = size - this.balance;
    // This mode is never fined.
    const charge: Charge = {
      key: this.#key,
      amount: wanted,
      maxima,
      rates,
      parameters,
      wantsUsed,
      mode: "wait",
      ahead: 0,
    };
    const epoch = this.#epoch;
    this.#call(async (deadline) => {
      const decision = await this.#lessor.store.decide(charge, deadline);
      if (decision.reason === "accepted") {
        const slice = new Slice(wanted, decision, maxima, now, limits);
        if (epoch === this.#epoch) this.#receive(slice, now);
        else this.#refund(slice, wanted);
        return;
      }
      this.room = 0;
      if (decision.reason === "blocked") this.giveBack();
    });
  }

  /** Applies a correction to the slice, where that comes to the same as telling the store. */
  absorb(correction: ChargeChange): boolean {
    const { change, skipped } = correction;
    const { slice } = this;
    if (slice === undefined || skipped || this.#lessor.now() >= slice.expiresAt || change > slice.balance)
      return false;
    if (change < 0) {
      // A renewal on its way was sized to fill the slice.
      if (!this.holds(correction) || this.isBusy || slice.balance - change > this.#largest(slice.maxima))
        return false;
    }
    slice.balance -= change;
    return true;
  }

  /** Whether a charge lies in the same segments as the slice, so that the two can trade amounts. */
  holds({ at, generation }: ChargeId): boolean {
    const { slice } = this;
    return generation === slice?.grant.generation && this.#lessor.limits.segmentEnd(at) === slice.segmentEnd;
  }

  giveBack(): void {
    clearTimeout(this.#timer);
    this.#refund(this.slice, this.balance);
    this.slice = undefined;
  }

  /** Gives back the slice, and any that is still on its way. */
  cancel(): void {
    this.#epoch++;
    this.room = 0;
    this.giveBack();
  }

  #weigh(now: number): number {
    const fading = Math.exp(-Math.max(0, now - this.#weighedAt) / this.#lessor.limits.lifeMs);
    // The new demand came at some time since the last weighing, so it has faded half as long.
    this.#weight = this.#weight * fading + this.demand * Math.sqrt(fading);
    this.#weighedAt = now;
    this.demand = 0;
    return this.#weight;
  }

  #largest(maxima: readonly number[]): number {
    const byShare = Math.min(...maxima) * this.#lessor.limits.share;
    return Math.min(byShare, (this.room + this.balance) * SHARE_OF_ROOM, LARGEST_SLICE);
  }

  #receive(slice: Slice, askedAt: number): void {
    if (this.slice !== undefined) slice.absorb(this.slice);
    this.giveBack();
    this.slice = slice;
    this.room = slice.grant.remaining;
    const now = this.#lessor.now();
    const roundTripMs = now - askedAt;
    // With a store this far away, most of each slice's life passes before it arrives.
    if (roundTripMs * 2 > this.#lessor.limits.lifeMs) this.#pausedUntil = now + roundTripMs * 4;
    this.#timer = setTimeout(() => this.giveBack(), Math.max(1, Math.ceil(slice.expiresAt - now)));
    this.#timer.unref?.();
  }

  #refund(slice: Slice | undefined, amount: number): void {
    if (slice === undefined || amount === 0) return;
    const { store, limits } = this.#lessor;
    const { at, generation } = slice.grant;
    slice.balance -= amount;
    const correction: ChargeChange = {
      key: this.#key,
      change: -amount,
      maxima: limits.fit(slice.maxima),
      at,
      generation,
    };
    this.#call(async (deadline) => void (await store.correct(correction, deadline)));
  }

  /** A failure needs no report: the next decision goes to the store, and meets it there. */
  #call(work: (deadline: Deadline) => Promise<void>): void {
    const startedAt = performance.now();
    const deadline: Deadline = {
      get expired(): boolean {
        return performance.now() - startedAt >= PATIENCE_MS;
      },
    };
    const call: Promise<void> = work(deadline).then(
      () => void this.#calls.delete(call),
      () => {
        this.#calls.delete(call);
        this.room = 0;
      },
    );
    this.#calls.add(call);
    this.#calledAt = startedAt;
    this.#lessor.track(call);
  }
}
