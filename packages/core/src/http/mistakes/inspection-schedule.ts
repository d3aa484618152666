const ALWAYS_INSPECTED = 1000;
const INSPECTED_EVERY = 61;

/**
 * Says whether to inspect the next request. A mistake in the set-up shows in many requests, so after the first ones
 * it is enough to look now and then.
 */
export function inspectionSchedule(): () => boolean {
  let count = 0;
  return () => ++count < ALWAYS_INSPECTED || count % INSPECTED_EVERY === 0;
}
