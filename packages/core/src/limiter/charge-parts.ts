import type { MaybePromise } from "../shared/maybe-promise.js";
import type { Stamp } from "../stores/store.js";
import { LimiterDecision } from "./decision.js";

/** Load that was charged at one time. A refund has to name that time, to come out of the right segment. */
export interface ChargePart {
  amount: number;
  /** Pending while the store has yet to answer. Without one, the part cannot be taken back. */
  readonly stamp: MaybePromise<Stamp | undefined>;
}

/** A stream may be amended without end, so past this many the oldest additions count as one. */
const MOST_PARTS = 16;

const amended = new WeakMap<LimiterDecision, ChargePart[]>();

/** What a decision has charged, oldest first, unless it is settled. From here on `settle` ignores it. */
export function openParts(decision: LimiterDecision): ChargePart[] | undefined {
  const stamp = LimiterDecision.redeem(decision);
  if (stamp) amended.set(decision, [{ amount: LimiterDecision.amountOf(decision), stamp }]);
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

export function addPart(parts: ChargePart[], part: ChargePart): void {
  if (parts.push(part) > MOST_PARTS) parts[1].amount += parts.splice(2, 1)[0].amount;
}

/** Takes an amount off the newest parts, and gives what each of them lost. */
export function takeParts(parts: readonly ChargePart[], amount: number): ChargePart[] {
  const taken: ChargePart[] = [];
  for (let index = parts.length - 1, left = amount; index >= 0 && left > 0; index--) {
    const part = parts[index];
    const share = Math.min(left, part.amount);
    part.amount -= share;
    left -= share;
    if (share > 0) taken.push({ amount: share, stamp: part.stamp });
  }
  return taken;
}
