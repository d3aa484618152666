import { RefusedError } from "@loadgate/core";
import { readRateLimit } from "../headers/read-rate-limit.js";
import type { KeyedPacer } from "../pacing/pacer.js";
import type { Call } from "../pacing/types.js";
import { mayBeTransient, repeat, runUntil } from "../retry/retry.js";
import type { RetrySettings } from "../retry/settings.js";
import { discard } from "./body.js";
import type { Outgoing } from "./outgoing.js";
import { deservesRetry, isLasting } from "./repeatable.js";
import type { PacedFetchOptions } from "./types.js";

/** Puts a retry ahead of new calls of the same priority, but behind the next higher priority. */
const RETRY_BONUS = 0.5;

export interface ExchangeSettings extends RetrySettings, Pick<PacedFetchOptions, "onRetry"> {
  readonly send: NonNullable<PacedFetchOptions["fetch"]>;
  readonly key: string;
  readonly priority: number;
  readonly endsAt: number;
  readonly idempotent: boolean;
}

/** Thrown to pass a response to the retry loop, which retries only on a throw. */
class RetryableResponse {
  readonly response: Response;
  readonly retryAfterMs: number | undefined;

  constructor(response: Response, retryAfterMs: number | undefined) {
    this.response = response;
    this.retryAfterMs = retryAfterMs;
  }
}

function responseOf(failure: unknown): Response | undefined {
  return failure instanceof RetryableResponse ? failure.response : undefined;
}

/** Sends one request when the pacer allows it, and retries while that is safe and may help. */
export async function exchange(
  pacer: KeyedPacer,
  outgoing: Outgoing,
  settings: ExchangeSettings,
): Promise<Response> {
  const { send, key, endsAt, idempotent, onRetry } = settings;
  const { signal } = outgoing;
  /**
   * Its body stays unread until the next attempt starts. If that never happens, the caller gets this
   * response.
   */
  let lastFailure: unknown;

  const sendOnce = async (call: Call): Promise<Response> => {
    discard(responseOf(lastFailure));
    lastFailure = undefined;
    const response = await runUntil({ endsAt, signal }, (until) => send(...outgoing.argumentsWith(until)));
    const feedback = readRateLimit(response);
    call.report(feedback);
    if (deservesRetry(response, feedback, idempotent))
      throw new RetryableResponse(response, feedback.retryAfterMs);
    return response;
  };
  const sendWhenDue = (attempt: number): Promise<Response> => {
    const priority = settings.priority + (attempt > 1 ? RETRY_BONUS : 0);
    return pacer.runWhenDue(sendOnce, key, { priority, endsAt, signal });
  };

  try {
    return await repeat(sendWhenDue, {
      ...settings,
      signal,
      retries: outgoing.isRepeatable ? settings.retries : 0,
      shouldRetry: (error) =>
        error instanceof RetryableResponse || (idempotent && mayBeTransient(error) && !isLasting(error)),
      onRetry: ({ error, ...event }) => {
        lastFailure = error;
        const response = responseOf(error);
        return onRetry?.({ ...event, request: outgoing.head, response, error: response ? undefined : error });
      },
    });
  } catch (error) {
    const failure = error instanceof RefusedError ? (lastFailure ?? error) : error;
    if (failure instanceof RetryableResponse) return failure.response;
    discard(responseOf(lastFailure));
    throw failure;
  }
}
