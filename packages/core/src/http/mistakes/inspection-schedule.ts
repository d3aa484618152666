const ALWAYS_INSPECTED = 1000;

/**
 * Says whether to inspect the next request. A mistake in the set-up shows in many requests, so after the first ones
 * it is enough to look now and then. `every` should be a prime, so that it keeps step with no pattern in the traffic.
 */
export function inspectionSchedule(every: number): () => boolean {
  let count = 0;
  return () => ++count < ALWAYS_INSPECTED || count % every === 0;
}
