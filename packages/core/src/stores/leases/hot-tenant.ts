import type { Charge, ChargeChange, ChargeId, LimitSizes, StoreDecision } from "../../algorithms/charge.js";
import { areSameSizes } from "../same-sizes.js";
import type { Deadline } from "../store.js";
import { Lease, type Lessor } from "./lease.js";

/** The amount in use, less what this process holds unspent. */
function without({ inUse }: StoreDecision, held: number): number | undefined {
  return inUse && Math.max(0, inUse - held);
}

/** Decides for one hot tenant: from its slice, or else by asking the store. */
export class HotTenant {
  /** Counted until the leasing store next looks for tenants that have cooled. */
  decisions = 0;
  readonly #lessor: Lessor;
  readonly #lease: Lease;
  #sizes: LimitSizes;

  constructor(lessor: Lessor, charge: Charge) {
    this.#lessor = lessor;
    this.#sizes = charge;
    this.#lease = new Lease(lessor, charge.key);
  }

  /** Local answers are promises too, which spares the limiter its copy of a synchronous store's decision. */
  decide(charge: Charge, deadline: Deadline): Promise<StoreDecision> {
    if (charge.maxima !== this.#sizes.maxima) this.#adopt(charge);
    const now = this.#lessor.now();
    if (charge.mode === "probe") return this.#probe(charge, deadline, now);
    this.decisions++;
    if (charge.replaces || charge.mode === "force") return this.#raise(charge, deadline, now);
    if (!charge.skipped) this.#lease.demand += charge.amount;
    const local = this.#spend(charge, now);
    return local ? Promise.resolve(local) : this.#decideLater(charge, deadline, now);
  }

  async correct(correction: ChargeChange, deadline: Deadline): Promise<ChargeId | undefined> {
    const lease = this.#lease;
    if (lease.absorb(correction)) return lease.slice?.grant;
    // Debt that the slice cannot cover may pass the limit, so the next decision is the store's.
    if (correction.change > 0) lease.cancel();
    return this.#lessor.store.correct(correction, deadline);
  }

  /** Gives back all that is held or on its way. */
  async release(): Promise<void> {
    const lease = this.#lease;
    lease.cancel();
    await lease.settled();
    // A slice that has just arrived takes one more call to return.
    await lease.settled();
  }

  #adopt(sizes: LimitSizes): void {
    if (!areSameSizes(sizes, this.#sizes)) void this.release();
    this.#sizes = sizes;
  }

  /** `arrivedAt` decides whether the slice is still good, so waiting for a renewal costs a charge nothing. */
  #spend(charge: Charge, arrivedAt: number, cost: number = charge.amount): StoreDecision | undefined {
    const lease = this.#lease;
    const { slice } = lease;
    // A slice is charged to every limit, so it cannot pay for a charge that leaves some out.
    if (slice === undefined || charge.skipped || cost > slice.balance || arrivedAt >= slice.expiresAt)
      return undefined;
    slice.balance -= cost;
    const decision = slice.accept(slice.balance, arrivedAt);
    if (slice.takeRenewalCue(arrivedAt)) lease.renew(charge, this.#lessor.now());
    return decision;
  }

  /** Trades the earlier charge for the new one within the slice, or else in one call to the store. */
  async #raise(charge: Charge, deadline: Deadline, now: number): Promise<StoreDecision> {
    const lease = this.#lease;
    const { replaces } = charge;
    const cost = charge.amount + (replaces?.change ?? 0);
    if (!charge.skipped && cost > 0) {
      lease.demand += cost;
      const spent = replaces && !replaces.skipped && lease.holds(replaces) && this.#spend(charge, now, cost);
      if (spent) return spent;
    }
    if (charge.mode !== "force" && (lease.balance > 0 || lease.isBusy)) await this.#yieldTo(charge);
    return this.#ask(charge, deadline);
  }

  /** Gives the slice back, and takes no other until the charge can be sent. */
  async #yieldTo(charge: Charge): Promise<void> {
    const lease = this.#lease;
    lease.yieldsTo = charge;
    await this.release();
    if (lease.yieldsTo === charge) lease.yieldsTo = undefined;
  }

  async #decideLater(charge: Charge, deadline: Deadline, arrivedAt: number): Promise<StoreDecision> {
    const lease = this.#lease;
    if (!charge.skipped) lease.renew(charge, arrivedAt);
    if (lease.isBusy) {
      await lease.settled();
      const spent = this.#spend(charge, arrivedAt);
      if (spent) return spent;
    }
    // What this process holds must never be the reason for a refusal or a fine.
    if (lease.balance > 0 || lease.isBusy) {
      const decision = await this.#ask({ ...charge, mode: "wait", lockout: undefined }, deadline);
      if (decision.reason === "accepted" || decision.reason === "never-fits") return decision;
      await lease.settled();
      const spent = this.#spend(charge, arrivedAt);
      if (spent) return spent;
      await this.#yieldTo(charge);
    }
    return this.#ask(charge, deadline);
  }

  async #ask(charge: Charge, deadline: Deadline): Promise<StoreDecision> {
    const lease = this.#lease;
    const decision = await this.#lessor.store.decide(charge, deadline);
    if (decision.reason === "accepted") {
      if (!charge.skipped) lease.room = decision.remaining;
      return {
        ...decision,
        remaining: decision.remaining + lease.balance,
        inUse: without(decision, lease.balance),
        used: decision.used?.map((used) => Math.max(0, used - lease.balance)),
      };
    }
    if (decision.reason !== "never-fits") lease.room = 0;
    if (decision.reason === "blocked") lease.giveBack();
    return decision;
  }

  async #probe(charge: Charge, deadline: Deadline, now: number): Promise<StoreDecision> {
    const lease = this.#lease;
    const { slice } = lease;
    const { skipped = 0 } = charge;
    if (
      slice !== undefined &&
      !skipped &&
      now < slice.expiresAt &&
      charge.amount + charge.ahead <= slice.balance
    ) {
      return slice.accept(slice.balance - charge.amount, now);
    }
    if (lease.isBusy) await lease.settled();
    // The store counts this process's slice as used, so the limits are raised by as much.
    const canFit = charge.maxima.every((most, index) => charge.amount <= most || skipped & (1 << index));
    const held = canFit ? lease.balance : 0;
    const maxima = charge.maxima.map((most) => most + held);
    const decision = await this.#lessor.store.decide({ ...charge, maxima }, deadline);
    if (decision.sizes === undefined || held === 0) return { ...decision, inUse: without(decision, held) };
    // An override has taken the place of the raised limits.
    await this.release();
    return this.#lessor.store.decide(charge, deadline);
  }
}
