import { LoadgateError, RefusedError } from "@loadgate/core";
import { checkOptionalFunction, checkOptions, checkSignal, invalidArgument } from "@loadgate/core/internal";
import { backoffMs } from "../backoff.js";
import { follow, PATIENCE_OPTIONS, readEndsAt, setAlarm, sleep } from "../patience.js";
import { BACKOFF_OPTIONS, type RetrySettings, readRetrySettings } from "./settings.js";
import type { Attempt, RetryOptions } from "./types.js";

const OPTIONS = [...BACKOFF_OPTIONS, ...PATIENCE_OPTIONS, "shouldRetry", "retryAfter", "maxWait", "onRetry"];

export interface RepeatSettings
  extends RetrySettings,
    Pick<RetryOptions, "signal" | "shouldRetry" | "retryAfter" | "onRetry"> {
  readonly endsAt: number;
}

export function mayBeTransient(error: unknown): boolean {
  const isAbort = (error as Error | undefined)?.name === "AbortError";
  return !(isAbort || error instanceof LoadgateError || error instanceof RefusedError);
}

function ownRetryAfter(error: unknown): number | undefined {
  return (error as { retryAfterMs?: number } | undefined)?.retryAfterMs;
}

/** Gives `work` a signal that also aborts at `endsAt`, if the work is still going by then. */
export async function runUntil<Result>(
  { endsAt, signal }: Pick<RepeatSettings, "endsAt" | "signal">,
  work: (signal: AbortSignal) => Result,
): Promise<Awaited<Result>> {
  if (signal && endsAt === Infinity) return await work(signal);
  const timeUp = new AbortController();
  const cancel = setAlarm(endsAt, () =>
    timeUp.abort(new DOMException("The deadline passed.", "TimeoutError")),
  );
  try {
    return await work(signal ? follow(signal, timeUp) : timeUp.signal);
  } finally {
    cancel();
  }
}

/** `undefined` when there is to be no further attempt. */
async function delayAfter(
  error: unknown,
  attempt: number,
  settings: RepeatSettings,
): Promise<number | undefined> {
  const { shouldRetry = mayBeTransient, retryAfter = ownRetryAfter } = settings;
  if (attempt > settings.retries || !(await shouldRetry(error, attempt))) return undefined;
  const asked = retryAfter(error);
  const askedMs = typeof asked === "number" && asked > 0 ? asked : 0;
  if (askedMs > settings.maxWaitMs) return undefined;
  // The jitter keeps clients that were told the same time from returning together.
  const jitterMs = Math.random() * Math.min(askedMs / 10, settings.baseDelayMs);
  const delayMs = Math.max(
    backoffMs(attempt, settings.baseDelayMs, settings.maxDelayMs),
    Math.ceil(askedMs + jitterMs),
  );
  return performance.now() + delayMs < settings.endsAt ? delayMs : undefined;
}

export async function repeat<Result>(
  work: (attempt: number) => Promise<Result>,
  settings: RepeatSettings,
): Promise<Result> {
  const { signal, onRetry } = settings;
  signal?.throwIfAborted();
  if (performance.now() >= settings.endsAt) throw new RefusedError("timeout");
  for (let attempt = 1; ; attempt++) {
    try {
      return await work(attempt);
    } catch (error) {
      signal?.throwIfAborted();
      const delayMs = await delayAfter(error, attempt, settings);
      if (delayMs === undefined) throw error;
      await onRetry?.({ attempt, delayMs, error });
      await sleep(delayMs, signal);
      if (performance.now() >= settings.endsAt) throw error;
    }
  }
}

/**
 * Repeats `work` while it throws, with jittered exponential backoff. Rejects with the last error.
 *
 * @example
 * const rows = await retry(({ signal }) => database.query(text, { signal }), { timeout: "10s" });
 */
export async function retry<Result>(
  work: (attempt: Attempt) => Result,
  options: RetryOptions = {},
): Promise<Awaited<Result>> {
  if (typeof work !== "function") throw invalidArgument("The work", "a function", work);
  checkOptions(options, OPTIONS);
  const settings: RepeatSettings = {
    ...readRetrySettings(options),
    endsAt: readEndsAt(options),
    signal: checkSignal(options.signal),
    shouldRetry: checkOptionalFunction("shouldRetry", options.shouldRetry),
    retryAfter: checkOptionalFunction("retryAfter", options.retryAfter),
    onRetry: checkOptionalFunction("onRetry", options.onRetry),
  };
  return await repeat((attempt) => runUntil(settings, (signal) => work({ attempt, signal })), settings);
}
