import { invalidArgument } from "@loadgate/core/internal";
import { type Feedback, type Quota, tightest } from "../pacing/feedback.js";
import { type Fields, readQuotas } from "./quotas.js";
import { readAmount, readDate, readSeconds, readWait } from "./values.js";

/** A `Response`, or the status and headers from another HTTP client. */
export interface Answer {
  readonly status: number;
  readonly headers: Iterable<readonly [string, unknown]> | Readonly<Record<string, unknown>>;
}

const RELEVANT_FIELD = /^(?:(?:x-)?rate-?limit|retry-after|x-retry-in$|x-shopify-shop-api|date$|age$)/;
const MOST_FIELDS = 64;
const LONGEST_NAME = 128;
const LONGEST_VALUE = 4096;
const GITHUB_PAUSE_MS = 60_000;
/** 529 is what some APIs answer when they are overloaded. */
export const OVERLOAD_STATUSES: readonly number[] = [429, 503, 504, 529];

function collectFields(headers: Answer["headers"]): Fields {
  const fields = new Map<string, string>();
  for (const [anyCase, value] of Symbol.iterator in headers ? headers : Object.entries(headers)) {
    const name = anyCase.toLowerCase();
    if (name.length > LONGEST_NAME || !RELEVANT_FIELD.test(name)) continue;
    const text = String(value);
    if (text.length <= LONGEST_VALUE && fields.size < MOST_FIELDS) fields.set(name, text.trim());
  }
  return fields;
}

function readRetryAfter(fields: Fields, serverTime: number): number | undefined {
  const text = fields.get("retry-after");
  return (
    readAmount(fields.get("retry-after-ms")) ??
    readAmount(fields.get("x-retry-in")) ??
    readSeconds(text) ??
    readWait(text, serverTime)
  );
}

/** The wait of a refusal that names none. */
function impliedWait(fields: Fields, spent: readonly Quota[]): number | undefined {
  const resets = spent.flatMap(({ resetInMs }) => resetInMs ?? []);
  if (resets.length > 0) return Math.max(...resets);
  return fields.has("x-ratelimit-resource") ? GITHUB_PAUSE_MS : undefined;
}

/**
 * Reads what an HTTP answer says about rate limits. Malformed fields are left out. Waits are as the server
 * gave them: it is the pacer and `retry` that bound them.
 *
 * @example
 * const { quotas, retryAfterMs } = readRateLimit(await fetch(url));
 */
export function readRateLimit(answer: Answer): Feedback & { overloaded: boolean; quotas: readonly Quota[] } {
  if (typeof answer?.status !== "number" || typeof answer.headers !== "object" || answer.headers === null) {
    throw invalidArgument("The answer", "a Response, or an object with a status and headers", answer);
  }
  const { status } = answer;
  const fields = collectFields(answer.headers);
  // Measured on the server's own clock, a point in time is right however wrong ours is.
  const serverTime = readDate(fields.get("date")) ?? Date.now();
  // A response from a cache has an `Age`, and its quotas are out of date.
  const quotas = readAmount(fields.get("age")) ? [] : tightest(readQuotas(fields, serverTime));
  const spent = quotas.filter(({ remaining }) => remaining < 1);
  // On a 202 or a redirect, Retry-After is about the resource, not about load.
  const told = status >= 400 ? readRetryAfter(fields, serverTime) : undefined;
  const isRefusal = status === 429 || (status === 403 && (told !== undefined || spent.length > 0));
  return {
    overloaded: isRefusal || OVERLOAD_STATUSES.includes(status),
    retryAfterMs: told ?? (isRefusal ? impliedWait(fields, spent) : undefined),
    quotas,
  };
}
