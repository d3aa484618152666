/**
 * One of our options, what other limiters call it, and what to do if it takes more than a new name. A row holds
 * only where our option does.
 */
export type PeerOption = readonly [ours: string, theirs: string, advice?: string];

/** The options of the limiters that run on Workers: hono-rate-limiter and @upstash/ratelimit. */
export const EDGE_PEER_OPTIONS: readonly PeerOption[] = [
  ["maxLoad", "max limit rate"],
  ["window", "windowMs interval"],
  ["key", "keyGenerator"],
  ["load", "cost weight"],
  ["name", "prefix"],
  ["store", "redis"],
  ["refundWhen", "skipFailedRequests skipSuccessfulRequests requestWasSuccessful"],
  ["headers", "standardHeaders"],
  ["status", "statusCode"],
  ["onRefused", "handler"],
];
