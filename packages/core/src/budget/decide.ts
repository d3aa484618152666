import type { Meter } from "./meter.js";
import type { Claim, Fine, Outcome } from "./store.js";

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

export function canEverFit({ amount, maxima }: Claim): boolean {
  for (let rule = 0; rule < maxima.length; rule++) if (amount > maxima[rule]) return false;
  return true;
}

/** Applies one claim to all of a tenant's limits at the time `outcome.at`, and fills in the outcome. */
export function decide(meters: readonly Meter[], slot: number, claim: Claim, outcome: Outcome): void {
  const { amount, maxima } = claim;
  const now = outcome.at;
  let violated = 0;
  let tightest = 0;
  let least = Infinity;
  for (let rule = 0; rule < meters.length; rule++) {
    const room = maxima[rule] - meters[rule].window.expire(slot, now);
    if (amount > 0 && amount + claim.ahead > room) violated |= 1 << rule;
    if (room < least) {
      least = room;
      tightest = rule;
    }
  }
  outcome.violated = violated;
  outcome.fines = undefined;
  if (violated !== 0) {
    refuse(meters, slot, claim, outcome);
    return;
  }
  const { window } = meters[tightest];
  outcome.reason = "accepted";
  outcome.retryInMs = 0;
  outcome.tightest = tightest;
  outcome.remaining = Math.max(0, least - amount);
  outcome.resetInMs = window.timeOfReset(slot, amount, maxima[tightest], now) - now;
  if (claim.mode === "probe") return;
  for (let rule = 0; rule < meters.length; rule++) meters[rule].window.charge(slot, amount, now);
}

/** Overrides the outcome of a probe, for a tenant that is blocked for `blockedMs` more. */
export function applyBlock(blockedMs: number, outcome: Outcome): void {
  const hasRoom = outcome.reason === "accepted" || outcome.remaining > 0;
  outcome.reason = "blocked";
  outcome.retryInMs = Math.max(outcome.retryInMs, blockedMs);
  outcome.resetInMs = hasRoom ? blockedMs : Math.max(outcome.resetInMs, blockedMs);
  outcome.remaining = 0;
}

function refuse(meters: readonly Meter[], slot: number, claim: Claim, outcome: Outcome): void {
  const { amount, maxima } = claim;
  const now = outcome.at;
  const fits = canEverFit(claim);
  let latest = -Infinity;
  for (let rule = 0; rule < meters.length; rule++) {
    if ((outcome.violated & (1 << rule)) === 0) continue;
    const { window, record } = meters[rule];
    const isJudged = record !== undefined && fits && claim.mode === "submit";
    if (isJudged) fine(meters[rule], rule, slot, claim, outcome);
    const retryAt =
      amount > maxima[rule] ? Infinity : window.timeOfRoom(slot, amount + claim.ahead, maxima[rule], now);
    if (isJudged) record.rememberRetry(slot, retryAt);
    if (retryAt > latest) {
      latest = retryAt;
      outcome.tightest = rule;
    }
  }
  outcome.reason = fits ? "over-limit" : "never-fits";
  outcome.retryInMs = latest - now;
  const { window } = meters[outcome.tightest];
  const maximum = maxima[outcome.tightest];
  outcome.remaining = Math.max(0, maximum - window.table.used(slot));
  outcome.resetInMs = window.timeOfReset(slot, 0, maximum, now) - now;
}

function fine(meter: Meter, index: number, slot: number, claim: Claim, outcome: Outcome): void {
  const { rule, window, record } = meter;
  const sentence =
    rule.penalties &&
    record?.judge(slot, rule.penalties, {
      amount: claim.amount,
      used: window.table.used(slot),
      maximum: claim.maxima[index],
      windowMs: rule.windowMs,
      now: outcome.at,
    });
  if (!sentence) return;
  window.spread(slot, sentence.amount, sentence.segments, outcome.at);
  const charged: Fine = { rule: index, kind: sentence.kind, amount: sentence.amount };
  outcome.fines = [...(outcome.fines ?? []), charged];
}
