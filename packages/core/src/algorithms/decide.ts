import type { Claim, Correction, Fine, Outcome, Query, Usage } from "../stores/store.js";
import type { LimitState } from "./limit-state.js";
import type { SlidingWindow } from "./sliding-window.js";

export function blankOutcome(): Outcome {
  return {
    reason: "accepted",
    retryInMs: 0,
    tightest: 0,
    remaining: 0,
    resetInMs: 0,
    violated: 0,
    fines: undefined,
    at: 0,
    generation: 0,
  };
}

export function canEverFit({ amount, maxima, mode, skipped = 0 }: Claim): boolean {
  for (let rule = 0; rule < maxima.length; rule++)
    if (amount > maxima[rule] && (skipped & (1 << rule)) === 0) return mode === "force";
  return true;
}

/** Applies one claim to all of a tenant's limits at the time `outcome.at`, and fills in the outcome. */
export function decide(states: readonly LimitState[], slot: number, claim: Claim, outcome: Outcome): void {
  const { amount, maxima, skipped = 0 } = claim;
  const now = outcome.at;
  let violated = 0;
  let tightest = 0;
  let least = Infinity;
  // Backwards, so that of limits with equal room, be it `Infinity`, the first is named.
  for (let rule = states.length - 1; rule >= 0; rule--) {
    const room = maxima[rule] - states[rule].counter.measure(slot, now, claim, rule);
    if (skipped & (1 << rule)) continue;
    if (amount > 0 && amount + claim.ahead > room) violated |= 1 << rule;
    if (room <= least) {
      least = room;
      tightest = rule;
    }
  }
  outcome.violated = violated;
  outcome.fines = undefined;
  if (violated !== 0) {
    refuse(states, slot, claim, outcome);
    if (claim.rates !== undefined || claim.mode === "force") concludeRefusal(states, slot, claim, outcome);
    return;
  }
  outcome.reason = "accepted";
  outcome.retryInMs = 0;
  outcome.tightest = tightest;
  outcome.remaining = Math.max(0, least - amount);
  outcome.resetInMs = states[tightest].counter.timeOfReset(slot, amount, maxima[tightest], now) - now;
  if (claim.mode !== "probe" && amount > 0) chargeAll(states, slot, claim, now);
}

function chargeAll(states: readonly LimitState[], slot: number, claim: Claim, now: number): void {
  const { amount, skipped = 0 } = claim;
  for (let rule = 0; rule < states.length; rule++)
    if ((skipped & (1 << rule)) === 0) states[rule].counter.charge(slot, amount, now);
}

export function correct(
  states: readonly LimitState[],
  slot: number,
  correction: Correction,
  now: number,
): void {
  const { change, at, skipped = 0 } = correction;
  for (let rule = 0; rule < states.length; rule++) {
    const { counter } = states[rule];
    counter.measure(slot, now, change < 0 ? undefined : correction, rule);
    if (skipped & (1 << rule)) continue;
    if (change < 0) counter.refund(slot, -change, at, now);
    else counter.charge(slot, change, now);
  }
}

export function read(states: readonly LimitState[], slot: number, query: Query, now: number): Usage[] {
  return states.map(({ counter }, rule) => ({
    used: counter.measure(slot, now, query, rule),
    segments: counter.amounts(slot, now),
  }));
}

/** The amounts in use after the decision just made on the slot. */
export function usedAfter(states: readonly LimitState[], slot: number): number[] {
  return states.map(({ counter }) => counter.used(slot));
}

/** Overrides the outcome of a probe, for a tenant that is blocked for `blockedMs` more. */
export function applyBlock(blockedMs: number, outcome: Outcome): void {
  const hasRoom = outcome.reason === "accepted" || outcome.remaining > 0;
  outcome.reason = "blocked";
  outcome.retryInMs = Math.max(outcome.retryInMs, blockedMs);
  outcome.resetInMs = hasRoom ? blockedMs : Math.max(outcome.resetInMs, blockedMs);
  outcome.remaining = 0;
}

function refuse(states: readonly LimitState[], slot: number, claim: Claim, outcome: Outcome): void {
  const { amount, maxima } = claim;
  const now = outcome.at;
  const fits = canEverFit(claim);
  let latest = -Infinity;
  for (let rule = 0; rule < states.length; rule++) {
    if ((outcome.violated & (1 << rule)) === 0) continue;
    const { counter, record } = states[rule];
    const isJudged = record !== undefined && fits && claim.mode === "submit";
    if (isJudged) fine(states[rule], rule, slot, claim, outcome);
    const retryAt =
      amount > maxima[rule] ? Infinity : counter.timeOfRoom(slot, amount + claim.ahead, maxima[rule], now);
    if (isJudged) record.rememberRetry(slot, retryAt);
    if (retryAt > latest) {
      latest = retryAt;
      outcome.tightest = rule;
    }
  }
  outcome.reason = fits ? "over-limit" : "never-fits";
  outcome.retryInMs = latest - now;
  const { counter } = states[outcome.tightest];
  const maximum = maxima[outcome.tightest];
  outcome.remaining = Math.max(0, maximum - counter.used(slot));
  // Part of a load can fit before a whole one is back.
  outcome.resetInMs = Math.min(counter.timeOfReset(slot, 0, maximum, now), latest) - now;
}

/** Charges a reservation or a forced amount after all, or else has the buckets stand by the retry time. */
function concludeRefusal(states: readonly LimitState[], slot: number, claim: Claim, outcome: Outcome): void {
  if (claim.mode === "probe" || outcome.reason === "never-fits") return;
  if (claim.mode === "force") outcome.retryInMs = outcome.violated = 0;
  else if (claim.mode !== "reserve" || outcome.retryInMs > (claim.maxDelayMs ?? 0)) {
    for (let rule = 0; rule < states.length; rule++)
      if (((claim.skipped ?? 0) & (1 << rule)) === 0) states[rule].counter.hold?.(slot);
    return;
  }
  const { at: now, tightest } = outcome;
  chargeAll(states, slot, claim, now);
  outcome.reason = "accepted";
  outcome.remaining = 0;
  outcome.resetInMs = states[tightest].counter.timeOfReset(slot, 0, claim.maxima[tightest], now) - now;
}

function fine(state: LimitState, index: number, slot: number, claim: Claim, outcome: Outcome): void {
  const { rule, record } = state;
  // No other algorithm takes penalties.
  const window = state.counter as SlidingWindow;
  const sentence =
    rule.penalties &&
    record?.judge(slot, rule.penalties, {
      amount: claim.amount,
      used: window.used(slot),
      maximum: claim.maxima[index],
      windowMs: rule.windowMs,
      now: outcome.at,
    });
  if (!sentence) return;
  window.spread(slot, sentence.amount, sentence.segments, outcome.at);
  const charged: Fine = { rule: index, kind: sentence.kind, amount: sentence.amount };
  outcome.fines = [...(outcome.fines ?? []), charged];
}
