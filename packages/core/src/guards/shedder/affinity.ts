// The evidence that a route does or does not wait for a bottleneck. Sharing a cap in error sheds the route for nothing,
// while a route that is left out in error brings the backlog back and so gives itself away. Doubt favours leaving it out.
import { FALL, SAMPLES, SLACK_MS } from "./constants.js";
import type { Bottleneck, Lane } from "./lane.js";
import type { Work } from "./work.js";

/** Whether work is late by about this latency. Work that is far older, or spent on the CPU, waits for something else. */
export function isStuck(now: number, { lane, since }: Work, latencyMs: number): boolean {
  const law = lane.bottleneck?.law;
  const lateMs = Math.max(law ? law.baselineMs + 3 * law.slackMs : lane.lateMs, FALL * latencyMs);
  return (
    now - since > lateMs && now - since < 2 * latencyMs && 2 * lane.cpuMs <= (lane.usualMs || lane.recentMs)
  );
}

/** Whether a quiet newcomer was not in the queue: it passed the backlog, or is as slow without one. */
export function isBystander(
  { isSettled, inFlight, queuedMs }: Lane,
  latencyMs: number,
  { law }: Bottleneck,
): boolean {
  if (isSettled || inFlight > 1) return false;
  if (queuedMs > 0)
    return (
      latencyMs > FALL * queuedMs || (queuedMs < law.trial.queuedMs / 2 && latencyMs < FALL * law.latencyMs)
    );
  return law.state !== "trial" && latencyMs > 2 * law.latencyMs;
}

/** Above 0 if a member is delayed along with the others. */
export function voteToStay(lane: Lane, latencyMs: number, bottleneck: Bottleneck): number {
  const { delayMs, state } = bottleneck.law;
  if (state === "trial") return 0;
  // A usual latency that rests on few samples may be far too high, so it is believed only in part.
  const excessMs = latencyMs - (lane.usualMs * lane.samples) / SAMPLES;
  bottleneck.excessMs += (excessMs - bottleneck.excessMs) / SAMPLES;
  if (delayMs < SLACK_MS / 2) return 0;
  const enoughMs = Math.min(bottleneck.excessMs, delayMs) / 2;
  const vote = (excessMs - enoughMs) / Math.max(SLACK_MS / 2, enoughMs, 3 * lane.deviationMs);
  // Work that is in flight together meets the same swing of the queue, and so is little more evidence than one sample.
  return Math.min(1, vote) / (vote < 0 ? Math.max(1, lane.inFlight / 2) : 1);
}
