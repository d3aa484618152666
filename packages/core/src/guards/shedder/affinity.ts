// The evidence that a route does or does not wait for a bottleneck. Sharing a cap in error sheds the route for nothing,
// while a route that is left out in error brings the backlog back and so gives itself away. Doubt favours leaving it out.
import type { Bottleneck } from "./bottleneck.js";
import { CONVINCING, FALL, SAMPLES, SLACK_MS } from "./constants.js";
import type { Lane } from "./lane.js";
import type { Work } from "./work.js";

/** Work that is in flight together meets the same swing of the queue, and so is little more evidence than one sample. */
const companyOf = ({ inFlight }: Lane): number => Math.max(1, inFlight / 2);

/** Whether work is late by about the backlog. Work that is far older, overtaken or spent on the CPU is not in it. */
export function isStuck(now: number, { lane, since }: Work, { law }: Bottleneck): boolean {
  const isLate = now - since > Math.max(lane.lateMs, FALL * law.latencyMs) && now - since < 2 * law.latencyMs;
  return isLate && since > lane.latestStart && 2 * lane.cpuMs <= (lane.usualMs || lane.recentMs);
}

/**
 * While many routes have each brought only a few requests, there are more like them, whose first requests alone would
 * fill the dependency again. So a route that has been silent all along is taken for one, unless it is known to be quick.
 */
export function isPresumed(
  { usedAt, recentMs }: Lane,
  { lanes, arrivals, openedAt, foundMs }: Bottleneck,
): boolean {
  const areManyAndQuiet = lanes.size >= 2 * CONVINCING && arrivals <= 4 * lanes.size;
  return areManyAndQuiet && usedAt < openedAt - 4 * foundMs && (recentMs === 0 || recentMs > SLACK_MS / 2);
}

/** Gives the bottleneck that a free route should join, once it keeps being late by about the delay there. */
export function voteToJoin(lane: Lane, latencyMs: number, all: Bottleneck[]): Bottleneck | undefined {
  const excessMs = latencyMs - lane.usualMs;
  const match = all.find(
    ({ law: { delayMs } }) =>
      delayMs > SLACK_MS / 2 && excessMs > delayMs / 2 + lane.deviationMs && excessMs < 3 * delayMs,
  );
  lane.affinity = Math.max(
    -CONVINCING,
    lane.affinity + (match && lane.samples > 0 ? 1 : -1) / companyOf(lane),
  );
  return lane.affinity >= CONVINCING ? match : undefined;
}

/** Whether a quiet newcomer is as slow without the backlog as it was with it, or far slower than the other members. */
export function isBystander(
  { membership, inFlight }: Lane,
  latencyMs: number,
  { law, trial }: Bottleneck,
): boolean {
  if (!membership || membership.isSettled || inFlight > 1) return false;
  return latencyMs > (FALL * membership.queuedMs || (trial ? Infinity : 2 * law.latencyMs));
}

/** Above 0 if a member is delayed along with the others. */
export function voteToStay(lane: Lane, latencyMs: number, bottleneck: Bottleneck): number {
  const { delayMs } = bottleneck.law;
  if (bottleneck.trial) return 0;
  // A usual latency that rests on few samples may be far too high, so it is believed only in part.
  const excessMs = latencyMs - (lane.usualMs * lane.samples) / SAMPLES;
  bottleneck.excessMs += (excessMs - bottleneck.excessMs) / SAMPLES;
  if (delayMs < SLACK_MS / 2) return 0;
  const enoughMs = Math.min(bottleneck.excessMs, delayMs) / 2;
  const vote = (excessMs - enoughMs) / Math.max(SLACK_MS / 2, enoughMs, 3 * lane.deviationMs);
  return Math.min(1, vote) / (vote < 0 ? companyOf(lane) : 1);
}
