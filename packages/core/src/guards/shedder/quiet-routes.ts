// Weak evidence, which adds up only in a process that sees many requests on many routes.
import { isStuck } from "./affinity.js";
import { CONVINCING, FALL, SLACK_MS } from "./constants.js";
import type { Bottleneck, Lane } from "./lane.js";
import type { Work } from "./work.js";

/** Whether most of the stuck work has been overtaken by newer work of its route, which a queue does not allow. */
function isOvertaken(now: number, latencyMs: number, inFlight: Iterable<Work>): boolean {
  const stuck = [...inFlight].filter((work) => isStuck(now, work, latencyMs));
  return 2 * stuck.filter(({ lane, since }) => since <= lane.latestStart).length > stuck.length;
}

/**
 * While many routes have each brought only a few requests, there are more like them, whose first requests alone would
 * fill the dependency again. So a route that has been silent all along is taken for one, unless its latency is unlike theirs.
 */
function isPresumed({ usedAt, recentMs }: Lane, { law, lanes, arrivals }: Bottleneck): boolean {
  const { openedAt, foundMs } = law.trial;
  const mostMs = 2 * law.baselineMs || FALL * foundMs;
  const isAlike =
    recentMs === 0 || (2 * recentMs > Math.max(law.baselineMs, SLACK_MS / 2) && recentMs < mostMs);
  return (
    lanes.size >= 2 * CONVINCING && arrivals <= 4 * lanes.size && isAlike && usedAt < openedAt - 4 * foundMs
  );
}

/** A free route joins a bottleneck once it keeps being late by about the delay there. A long one is no chance match. */
function voteToJoin(lane: Lane, latencyMs: number, all: Iterable<Bottleneck>): Bottleneck | undefined {
  const excessMs = latencyMs - lane.usualMs;
  const match = [...all].find(
    ({ law: { delayMs } }) =>
      delayMs > SLACK_MS / 2 && excessMs > delayMs / 2 + lane.deviationMs && excessMs < 3 * delayMs,
  );
  const weight = (match?.law.delayMs ?? 0) / Math.max(3 * SLACK_MS, 6 * lane.deviationMs);
  lane.affinity = Math.max(-CONVINCING, lane.affinity + (match ? Math.min(CONVINCING / 2, 1 + weight) : -1));
  return lane.affinity >= CONVINCING ? match : undefined;
}

export const quietRoutes:
  | { isOvertaken: typeof isOvertaken; isPresumed: typeof isPresumed; voteToJoin: typeof voteToJoin }
  | undefined = { isOvertaken, isPresumed, voteToJoin };
