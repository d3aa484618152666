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

/** A retry goes ahead of its equals, which have all waited less, but not of the next priority. */
const RETRY_BONUS = 0.5;

export interface ExchangeSettings extends RetrySettings, Pick<PacedFetchOptions, "onRetry"> {
  readonly send: NonNullable<PacedFetchOptions["fetch"]>;
  readonly key: string;
  readonly priority: number;
  readonly endsAt: number;
  readonly idempotent: boolean;
}

/** Carries an answer that deserves another attempt through the retry loop. */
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

/** Sends one request in its turn, as often as it takes and is safe. */
export async function exchange(
  pacer: KeyedPacer,
  outgoing: Outgoing,
  settings: ExchangeSettings,
): Promise<Response> {
  const { send, key, endsAt, idempotent, onRetry } = settings;
  const { signal } = outgoing;
  /** Kept whole until the next attempt starts, since that may never get its turn. */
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
