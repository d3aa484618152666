import { OVERLOAD_STATUSES } from "../headers/read-rate-limit.js";
import type { Feedback } from "../pacing/feedback.js";

const IDEMPOTENT_METHODS = ["GET", "HEAD", "OPTIONS", "PUT", "DELETE", "QUERY"];
const TRANSIENT_STATUSES = [408, 500, 502, ...OVERLOAD_STATUSES];

/** `fetch` rejects with a `TypeError` whatever went wrong, so only Node's wording tells these from an outage. */
const LASTING_CAUSES = ["redirect count exceeded", "unexpected redirect", "unknown scheme"];

/** Whether another attempt is sure to fail the same way. */
export function isLasting(error: unknown): boolean {
  return LASTING_CAUSES.includes((error as { cause?: Error } | undefined)?.cause?.message ?? "");
}

export function isIdempotent({ method }: Request): boolean {
  return IDEMPOTENT_METHODS.includes(method);
}

export function deservesRetry(response: Response, { overloaded }: Feedback, idempotent: boolean): boolean {
  const { status, headers } = response;
  const advice = headers.get("stripe-should-retry") ?? headers.get("x-should-retry");
  if (status < 400 || advice === "false") return false;
  // A 429 that ends a redirect refuses only the last step: the first may have done its work.
  if (!idempotent) return status === 429 && !response.redirected;
  return advice === "true" || overloaded === true || TRANSIENT_STATUSES.includes(status);
}
