import type { Limiter, LimiterEvents } from "../../src/index.js";

/** Collects the events of one name as they come. */
export function record<Name extends keyof LimiterEvents>(
  limiter: Limiter<boolean>,
  name: Name,
): LimiterEvents[Name][] {
  const events: LimiterEvents[Name][] = [];
  limiter.on(name, (event) => events.push(event));
  return events;
}
