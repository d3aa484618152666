// The decision that every store in JavaScript shares. It works on one tenant slot in all of a limiter's tables.
import type { LimitTable } from "./algorithm.js";
import type { Charge, StoreDecision } from "./charge.js";

export function canEverFit({ amount, maxima, mode, skipped = 0 }: Charge): boolean {
  for (let index = 0; index < maxima.length; index++)
    if (amount > maxima[index] && (skipped & (1 << index)) === 0) return mode === "force";
  return true;
}

/**
 * Applies one charge to all of a tenant's limits at the time `decision.at`, and fills in the decision.
 * Says whether the tables may have changed.
 */
export function decide(
  tables: readonly LimitTable[],
  slot: number,
  charge: Charge,
  decision: StoreDecision,
): boolean {
  const { amount, maxima, skipped = 0 } = charge;
  const now = decision.at;
  const charges = charge.mode !== "probe" && amount > 0;
  let violated = 0;
  let tightest = 0;
  let least = Infinity;
  let isRewound = false;
  // Backwards, so that of limits with equal room, be it `Infinity`, the first is named.
  for (let index = tables.length - 1; index >= 0; index--) {
    const table = tables[index];
    let room = maxima[index] - table.measure(slot, now, charge, index);
    if (skipped & (1 << index)) continue;
    if (charges && table.rewind?.(slot, now)) {
      room = maxima[index] - table.measure(slot, now, charge, index);
      isRewound = true;
    }
    if (amount > 0 && amount + charge.ahead > room) violated |= 1 << index;
    if (room <= least) {
      least = room;
      tightest = index;
    }
  }
  decision.violated = violated;
  decision.fines = undefined;
  if (violated !== 0) {
    const canFit = canEverFit(charge);
    const mayFine = canFit && charge.mode === "submit";
    if (mayFine) fine(tables, slot, charge, decision);
    refuse(tables, slot, amount, charge.ahead, maxima, mayFine, decision);
    if (!canFit) decision.reason = "never-fits";
    else if (charges) reconsider(tables, slot, charge, decision);
    return isRewound || (charges && canFit);
  }
  decision.reason = "accepted";
  decision.retryInMs = 0;
  decision.tightest = tightest;
  decision.remaining = Math.max(0, least - amount);
  decision.inUse = tables[tightest].used(slot) + amount;
  decision.resetInMs = tables[tightest].timeOfReset(slot, amount, maxima[tightest], now) - now;
  if (charges) chargeAll(tables, slot, charge, now);
  return charges;
}

/** Fills in the refusal by the limits in `decision.violated`. With `mayFine`, they remember their retry times. */
function refuse(
  tables: readonly LimitTable[],
  slot: number,
  amount: number,
  ahead: number,
  maxima: readonly number[],
  mayFine: boolean,
  decision: StoreDecision,
): void {
  const { at: now, violated } = decision;
  let latest = -Infinity;
  let tightest = 0;
  for (let index = 0; index < tables.length; index++) {
    if ((violated & (1 << index)) === 0) continue;
    const table = tables[index];
    const retryAt =
      amount > maxima[index] ? Infinity : table.timeOfRoom(slot, amount + ahead, maxima[index], now);
    if (mayFine) table.rememberRetry?.(slot, retryAt);
    if (retryAt > latest) {
      latest = retryAt;
      tightest = index;
    }
  }
  const table = tables[tightest];
  decision.reason = "over-limit";
  decision.retryInMs = latest - now;
  decision.tightest = tightest;
  decision.inUse = table.used(slot);
  decision.remaining = Math.max(0, maxima[tightest] - decision.inUse);
  // Part of a load can fit before a whole one is back.
  decision.resetInMs = Math.min(table.timeOfReset(slot, 0, maxima[tightest], now), latest) - now;
}

/** Adds the amounts in use to the decision just made on the slot, if the charge asks for them. */
export function withUsed(
  tables: readonly LimitTable[],
  slot: number,
  charge: Charge,
  decision: StoreDecision,
): StoreDecision {
  if (!charge.wantsUsed || decision.reason === "blocked") return decision;
  return { ...decision, used: tables.map((table) => table.used(slot)) };
}

function chargeAll(tables: readonly LimitTable[], slot: number, charge: Charge, now: number): void {
  const { amount, skipped = 0 } = charge;
  for (let index = 0; index < tables.length; index++)
    if ((skipped & (1 << index)) === 0) tables[index].charge(slot, amount, now);
}

function fine(tables: readonly LimitTable[], slot: number, charge: Charge, decision: StoreDecision): void {
  for (let index = 0; index < tables.length; index++) {
    if ((decision.violated & (1 << index)) === 0) continue;
    const due = tables[index].fine?.(slot, charge.amount, charge.maxima[index], decision.at);
    if (due === undefined) continue;
    const entry = { rule: index, kind: due.kind, amount: due.amount };
    decision.fines = decision.fines ? [...decision.fines, entry] : [entry];
  }
}

/** After a refusal: charges a reservation or a forced amount after all, or else has the limits stand by their retry time. */
function reconsider(
  tables: readonly LimitTable[],
  slot: number,
  charge: Charge,
  decision: StoreDecision,
): void {
  const { mode, maxDelayMs = 0, skipped = 0 } = charge;
  if (mode === "force") decision.retryInMs = decision.violated = 0;
  else if (mode !== "reserve" || decision.retryInMs > maxDelayMs) {
    for (let index = 0; index < tables.length; index++)
      if ((skipped & (1 << index)) === 0) tables[index].hold?.(slot);
    return;
  }
  const { at: now, tightest } = decision;
  chargeAll(tables, slot, charge, now);
  decision.reason = "accepted";
  decision.remaining = 0;
  decision.inUse = tables[tightest].used(slot);
  decision.resetInMs = tables[tightest].timeOfReset(slot, 0, charge.maxima[tightest], now) - now;
}
