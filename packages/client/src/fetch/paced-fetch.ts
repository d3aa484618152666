import {
  checkBoolean,
  checkOptionalFunction,
  checkOptions,
  invalidArgument,
  readPriority,
  readTimeoutMs,
} from "@loadgate/core/internal";
import { KeyedPacer } from "../pacing/pacer.js";
import { PACER_OPTIONS, readPacerOptions } from "../pacing/settings.js";
import type { PacerStats } from "../pacing/types.js";
import { readEndsAt } from "../patience.js";
import { BACKOFF_OPTIONS, checkRetries, readRetrySettings } from "../retry/settings.js";
import { exchange } from "./exchange.js";
import { Outgoing } from "./outgoing.js";
import { isIdempotent } from "./repeatable.js";
import type { FetchInput, PacedFetch, PacedFetchOf, PacedFetchOptions, PacedRequestInit } from "./types.js";

const OPTIONS = [...PACER_OPTIONS, ...BACKOFF_OPTIONS, "fetch", "key", "timeout", "onRetry"];
const REQUEST_OPTIONS = ["key", "priority", "timeout", "deadline", "retries", "idempotent"];

function originOf({ url }: Request): string {
  return new URL(url).origin;
}

function checkKey(key: unknown): string {
  if (typeof key === "string") return key;
  throw invalidArgument("The key of a request", "text", key);
}

/** The standard `priority` of `fetch`, whose third value is "auto". */
function standardPriority({
  priority,
}: PacedRequestInit & { priority?: unknown }): "high" | "low" | "normal" {
  return priority === "high" || priority === "low" ? priority : "normal";
}

/**
 * Creates a `fetch` that keeps within the rate limits that servers announce, and retries where that is safe.
 *
 * @example
 * const fetch = pacedFetch();
 * const responses = await Promise.all(urls.map((url) => fetch(url)));
 */
export function pacedFetch(options?: PacedFetchOptions): PacedFetch;
/** With another library's `fetch`, such as undici's, the result takes and gives that library's types. */
export function pacedFetch<Input, Init, Answer extends { readonly status: number }>(
  options: Omit<PacedFetchOptions, "fetch"> & { fetch: (input: Input, init?: Init) => Promise<Answer> },
): PacedFetchOf<Input, Init, Answer>;
export function pacedFetch(options: PacedFetchOptions = {}): PacedFetch {
  checkOptions(options, OPTIONS);
  const pacer = new KeyedPacer(readPacerOptions(options));
  const settings = readRetrySettings(options);
  const timeoutMs = readTimeoutMs(options);
  // Taken now, so that the result may itself become the global `fetch`.
  const send = checkOptionalFunction("fetch", options.fetch) ?? globalThis.fetch;
  const keyOf = checkOptionalFunction("key", options.key) ?? originOf;
  const onRetry = checkOptionalFunction("onRetry", options.onRetry);

  const paced = async (input: FetchInput, given?: PacedRequestInit): Promise<Response> => {
    const init = given ?? {};
    const { pacing = {} } = init;
    checkOptions(pacing, REQUEST_OPTIONS, "pacing.");
    const outgoing = new Outgoing(input, init);
    const {
      key = keyOf(outgoing.head),
      priority = standardPriority(init),
      timeout = timeoutMs,
      retries = settings.retries,
      idempotent = isIdempotent(outgoing.head),
    } = pacing;
    const { method, headers } = outgoing.head;
    return await exchange(pacer, outgoing, {
      ...settings,
      send,
      onRetry,
      key: checkKey(key),
      keyAt: (url) => pacing.key ?? checkKey(keyOf(new Request(url, { method, headers }))),
      priority: readPriority({ priority }),
      endsAt: readEndsAt({ timeout, deadline: pacing.deadline }),
      retries: checkRetries(retries),
      idempotent: checkBoolean("idempotent", idempotent),
    });
  };
  return Object.assign(paced, { stats: (key: string): PacerStats | undefined => pacer.stats(key) });
}
