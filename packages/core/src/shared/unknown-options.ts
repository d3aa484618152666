import { checkObject } from "./checks.js";
import { describeValue, LoadgateError } from "./errors.js";

/** For each of our options, what other limiters call it. */
const FOREIGN_NAMES: Readonly<Record<string, readonly string[]>> = {
  maxLoad: ["max", "limit", "points", "maxRequests", "rate"],
  window: ["windowMs", "ttl", "duration", "timeWindow", "interval"],
  key: ["keyGenerator", "getTracker", "generateKey", "id"],
  load: ["cost", "weight"],
  limits: ["throttlers"],
  name: ["keyPrefix", "nameSpace", "identifier"],
  store: ["storage", "storeClient", "redis", "db"],
  onStoreError: ["passOnStoreError", "skipOnError", "insuranceLimiter"],
  maxTenants: ["cache"],
  penalties: ["blockDuration", "ban"],
  skip: ["skipIf"],
  allow: ["allowList", "whitelist"],
  deny: ["denyList", "blacklist"],
  refundWhen: ["skipFailedRequests", "skipSuccessfulRequests", "requestWasSuccessful"],
  headers: ["standardHeaders", "legacyHeaders", "addHeaders", "enableDraftSpec", "setHeaders"],
  status: ["statusCode"],
  message: ["errorMessage"],
  onRefused: ["handler", "errorResponseBuilder", "onExceeded", "onLimitReached"],
};

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = above[column] + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replace, above[column + 1] + 1, current[column] + 1));
    }
    above = current;
  }
  return above[to.length];
}

function nearestName(unknown: string, known: readonly string[]): string | undefined {
  let nearest: string | undefined;
  let least = Math.min(4, Math.max(2, Math.floor(unknown.length / 3) + 1)) + (unknown.length > 4 ? 0.5 : 0);
  for (const name of known) {
    for (const spelling of [name, ...(FOREIGN_NAMES[name] ?? [])]) {
      const distance = editDistance(unknown.slice(0, 64).toLowerCase(), spelling.toLowerCase());
      if (distance < least) [nearest, least] = [name, distance];
    }
  }
  return nearest;
}

export function rejectUnknownOptions(options: object, known: readonly string[], prefix = ""): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const nearest = nearestName(unknown, known);
  const advice = nearest ? `Did you mean "${nearest}"?` : `The options here are ${known.join(", ")}.`;
  throw new LoadgateError(
    "LOADGATE_UNKNOWN_OPTION",
    `Unknown option ${describeValue(prefix + unknown)}. ${advice}`,
  );
}

/** Throws unless `options` is an object with only the `known` fields. A nested one's `prefix` ends in a dot. */
export function checkOptions(options: unknown, known: readonly string[], prefix = ""): void {
  rejectUnknownOptions(checkObject(prefix === "" ? "options" : prefix.slice(0, -1), options), known, prefix);
}
