import type { ChargeId } from "../algorithms/charge.js";
import { andThen, isPromise, type MaybePromise } from "../shared/maybe-promise.js";
import { LimiterDecision } from "./decision.js";

/** Load that was charged at one time. A refund has to name that time, to come out of the right segment. */
interface ChargePart {
  amount: number;
  /** Pending while the store has yet to answer. Without one, the part cannot be taken back. */
  readonly id: MaybePromise<ChargeId | undefined>;
}

/** A stream may be amended without end, so past this many the oldest additions count as one. */
const MOST_PARTS = 16;

const amended = new WeakMap<LimiterDecision, ChargePart[]>();

/** What a decision has charged, oldest first, unless it is settled. From here on `settle` ignores it. */
export function openParts(decision: LimiterDecision): ChargePart[] | undefined {
  const id = LimiterDecision.redeem(decision);
  if (id) amended.set(decision, [{ amount: LimiterDecision.amountOf(decision), id }]);
  return amended.get(decision);
}

/** Ends the amending of a decision, and gives its parts if it had begun. */
export function closeParts(decision: LimiterDecision): ChargePart[] | undefined {
  const parts = amended.get(decision);
  amended.delete(decision);
  return parts;
}

export function totalOf(parts: readonly ChargePart[]): number {
  return parts.reduce((sum, { amount }) => sum + amount, 0);
}

/** Adds a part, or takes from the newest ones, until they come to `total`. `correct` tells the store of each step. */
export function setTotal(
  parts: ChargePart[],
  total: number,
  correct: (id: ChargeId, change: number) => MaybePromise<ChargeId | undefined>,
): MaybePromise<void> {
  let change = total - totalOf(parts);
  const steps: unknown[] = [];
  if (change > 0) {
    const id = correct(parts[0].id as ChargeId, change);
    steps.push(id);
    if (parts.push({ amount: change, id }) > MOST_PARTS) parts[1].amount += parts.splice(2, 1)[0].amount;
  }
  for (let index = parts.length - 1; change < 0; index--) {
    const part = parts[index];
    const taken = Math.min(-change, part.amount);
    part.amount -= taken;
    change = index > 0 ? change + taken : 0;
    if (taken > 0) steps.push(andThen(part.id, (id) => id && correct(id, -taken)));
  }
  return steps.some(isPromise) ? Promise.all(steps).then(() => undefined) : undefined;
}
