import { RefusedError } from "@loadgate/core";
import { readRateLimit } from "../headers/read-rate-limit.js";
import type { KeyedPacer } from "../pacing/pacer.js";
import type { Call } from "../pacing/types.js";
import { mayBeTransient, repeat, runUntil } from "../retry/retry.js";
import type { RetrySettings } from "../retry/settings.js";
import { discard } from "./body.js";
import { neverFits } from "./never-fits.js";
import type { Outgoing } from "./outgoing.js";
import { deservesRetry, isLasting } from "./repeatable.js";
import type { PacedFetchOptions } from "./types.js";

/** Puts a retry ahead of new calls of the same priority, but behind the next higher priority. */
const RETRY_BONUS = 0.5;

export interface ExchangeSettings extends RetrySettings, Pick<PacedFetchOptions, "onRetry"> {
  readonly send: NonNullable<PacedFetchOptions["fetch"]>;
  readonly key: string;
  /** The key of the URL at which a redirect ended. */
  keyAt(url: string): string;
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

/** Node links a `Request` to its signal weakly, so it is held for as long as the answer's body can be read. */
const requestsByBody = new WeakMap<object, Outgoing>();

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
    const response = await runUntil({ endsAt, signal }, async (until) =>
      send(...(await outgoing.argumentsWith(until))),
    );
    // Bun and Deno make a stream of the body when it is asked for, so it is left alone if nothing can abort it.
    if (signal && response.body) requestsByBody.set(response.body, outgoing);
    const heard = readRateLimit(response);
    const isFinal = heard.overloaded && (await neverFits(response, heard));
    // A request that is too large says nothing about how busy the service is.
    const feedback = isFinal ? { quotas: heard.quotas.map(({ cost, ...quota }) => quota) } : heard;
    const answeringKey = response.redirected && response.url ? settings.keyAt(response.url) : key;
    if (answeringKey === key) call.report(feedback);
    else pacer.hear(answeringKey, feedback);
    if (isFinal) return response;
    if (deservesRetry(response, heard, idempotent)) throw new RetryableResponse(response, heard.retryAfterMs);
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
