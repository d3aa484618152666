import type { Claim, Correction, Deadline, Outcome, Stamp } from "@loadgate/core/internal";
import { Lease, type Lessor } from "./lease.js";
import { Refusals } from "./refusals.js";

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((value, index) => value === b[index]);
}

/** Decides for one hot tenant: from its slice, from a recent refusal, or else by asking the store. */
export class HotTenant {
  /** Counted until the ledger next looks for tenants that have cooled. */
  decisions = 0;
  readonly #lessor: Lessor;
  readonly #lease: Lease;
  #maxima: readonly number[];
  /** Replaced rather than cleared, so that an answer still on its way lands in the old one. */
  #refusals = new Refusals();

  constructor(lessor: Lessor, { key, maxima }: Claim) {
    this.#lessor = lessor;
    this.#maxima = maxima;
    this.#lease = new Lease(lessor, key);
  }

  /** Local answers are promises too, which spares the limiter its copy of a synchronous ledger's outcome. */
  decide(claim: Claim, deadline: Deadline): Promise<Outcome> {
    if (claim.maxima !== this.#maxima) this.#adopt(claim.maxima);
    const now = this.#lessor.now();
    if (claim.mode === "probe") return this.#probe(claim, deadline, now);
    this.decisions++;
    if (claim.replaces || claim.mode === "force") return this.#raise(claim, deadline, now);
    if (!claim.skipped) this.#lease.demand += claim.amount;
    const local =
      this.#spend(claim, now) ??
      (claim.mode === "submit" && !claim.skipped ? this.#refusals.recall(claim.amount, now) : undefined);
    return local ? Promise.resolve(local) : this.#decideLater(claim, deadline, now);
  }

  async correct(correction: Correction, deadline: Deadline): Promise<Stamp | undefined> {
    const lease = this.#lease;
    let stamp: Stamp | undefined;
    if (lease.absorb(correction)) stamp = lease.slice?.grant;
    else {
      // Debt that the slice cannot cover may pass the limit, so the next decision is the store's.
      if (correction.change > 0) lease.cancel();
      stamp = await this.#lessor.ledger.correct(correction, deadline);
    }
    if (correction.change < 0) this.#refusals = new Refusals();
    return stamp;
  }

  /** Gives back all that is held or on its way, and forgets what the store has said. */
  release(): Promise<void> {
    this.#refusals = new Refusals();
    return this.#surrender();
  }

  async #surrender(): Promise<void> {
    const lease = this.#lease;
    lease.cancel();
    await lease.settled();
    // A slice that has just arrived takes one more call to return.
    await lease.settled();
  }

  #adopt(maxima: readonly number[]): void {
    if (!areEqual(maxima, this.#maxima)) void this.release();
    this.#maxima = maxima;
  }

  /** `arrivedAt` decides whether the slice is still good, so waiting for a renewal costs a claim nothing. */
  #spend(claim: Claim, arrivedAt: number, cost: number = claim.amount): Outcome | undefined {
    const lease = this.#lease;
    const { slice } = lease;
    // A slice is charged to every limit, so it cannot pay for a charge that leaves some out.
    if (slice === undefined || claim.skipped || cost > slice.balance || arrivedAt >= slice.expiresAt)
      return undefined;
    slice.balance -= cost;
    const outcome = slice.accept(slice.balance, arrivedAt);
    if (slice.takeRenewalCue(arrivedAt)) lease.renew(claim, this.#lessor.now());
    return outcome;
  }

  /** Trades the earlier charge for the new one within the slice, or else in one call to the store. */
  async #raise(claim: Claim, deadline: Deadline, now: number): Promise<Outcome> {
    const lease = this.#lease;
    const { replaces } = claim;
    const cost = claim.amount + (replaces?.change ?? 0);
    if (!claim.skipped && cost > 0) {
      lease.demand += cost;
      const spent = replaces && !replaces.skipped && lease.holds(replaces) && this.#spend(claim, now, cost);
      if (spent) return spent;
    }
    if (claim.mode !== "force" && (lease.balance > 0 || lease.isBusy)) await this.#yieldTo(claim);
    const outcome = await this.#ask(claim, deadline);
    this.#refusals = new Refusals();
    return outcome;
  }

  /** Gives the slice back, and takes no other until the claim can be sent. */
  async #yieldTo(claim: Claim): Promise<void> {
    const lease = this.#lease;
    lease.yieldsTo = claim;
    await this.#surrender();
    if (lease.yieldsTo === claim) lease.yieldsTo = undefined;
  }

  async #decideLater(claim: Claim, deadline: Deadline, arrivedAt: number): Promise<Outcome> {
    const lease = this.#lease;
    if (!claim.skipped) lease.renew(claim, arrivedAt);
    if (lease.isBusy) {
      await lease.settled();
      const spent = this.#spend(claim, arrivedAt);
      if (spent) return spent;
    }
    // What this process holds must never be the reason for a refusal or a fine.
    if (lease.balance > 0 || lease.isBusy) {
      const outcome = await this.#ask({ ...claim, mode: "wait" }, deadline);
      if (outcome.reason === "accepted" || outcome.reason === "never-fits") return outcome;
      await lease.settled();
      const spent = this.#spend(claim, arrivedAt);
      if (spent) return spent;
      await this.#yieldTo(claim);
    }
    return this.#ask(claim, deadline);
  }

  async #ask(claim: Claim, deadline: Deadline): Promise<Outcome> {
    const lease = this.#lease;
    const { ledger, now, terms } = this.#lessor;
    const refusals = this.#refusals;
    const askedAt = now();
    const outcome = await ledger.decide(claim, deadline);
    if (outcome.reason === "accepted") {
      if (!claim.skipped) lease.room = outcome.remaining;
      return { ...outcome, remaining: outcome.remaining + lease.balance };
    }
    if (outcome.reason !== "never-fits") lease.room = 0;
    if (outcome.reason === "blocked") lease.giveBack();
    if (claim.mode === "submit" && !claim.skipped)
      refusals.remember(claim.amount, outcome, askedAt, now(), terms);
    return outcome;
  }

  async #probe(claim: Claim, deadline: Deadline, now: number): Promise<Outcome> {
    const lease = this.#lease;
    const { slice } = lease;
    const { skipped = 0 } = claim;
    if (
      slice !== undefined &&
      !skipped &&
      now < slice.expiresAt &&
      claim.amount + claim.ahead <= slice.balance
    ) {
      return slice.accept(slice.balance - claim.amount, now);
    }
    if (lease.isBusy) await lease.settled();
    // The store counts this process's slice as used, so the limits are raised by as much.
    const canFit = claim.maxima.every((most, index) => claim.amount <= most || skipped & (1 << index));
    const held = canFit ? lease.balance : 0;
    return this.#lessor.ledger.decide(
      { ...claim, maxima: claim.maxima.map((most) => most + held) },
      deadline,
    );
  }
}
