// What the types alone cannot tell about the promise.

/**
 * Users get these from Loadgate and only pass them back, so they may gain required members. Any other type that
 * Loadgate takes may be a user's own making.
 */
export const HANDED_OUT: ReadonlySet<string> = new Set([
  "Decision",
  "Gate",
  "Limiter",
  "LoadgateObject",
  "Monitor",
  "Refusal",
  "Semaphore",
  "SharedSemaphore",
  "Shedder",
  "Throttle",
]);

/** Types and members that must stay, but whose insides are documented as internal. */
export const OPAQUE: ReadonlySet<string> = new Set(["Store", "LoadgateObject.run"]);

/** Members that Loadgate may fill with new strings. */
export const OPEN_ENDED: ReadonlySet<string> = new Set(["algorithm", "code", "reason"]);
