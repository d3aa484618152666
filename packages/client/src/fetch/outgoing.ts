import { copyBody, hasStoredBody, isStored } from "./body.js";
import type { FetchInput } from "./types.js";

/** Includes inherited members, since a `Request` may serve as the init of another. */
function copyInit(given: RequestInit): RequestInit {
  const copy: Record<string, unknown> = {};
  for (const name in given) {
    const value = given[name as keyof RequestInit];
    if (value !== undefined && name !== "pacing") copy[name] = value;
  }
  return copy;
}

/** The arguments of one `fetch` call, fixed at the time of the call, to be sent once or many times. */
export class Outgoing {
  /** The request without its body. */
  readonly head: Request;
  readonly signal: AbortSignal | undefined;
  readonly isRepeatable: boolean;
  readonly #input: string | Request;
  readonly #init: RequestInit;
  readonly #needsClone: boolean;

  /** Throws what `fetch` would for a malformed request, which must not pass for a network failure. */
  constructor(input: FetchInput, given: RequestInit) {
    const request = typeof input === "object" && input !== null && "clone" in input ? input : undefined;
    const init = copyInit(given);
    const hasOwnBody = init.body !== undefined && init.body !== null;
    if (hasOwnBody) init.body = copyBody(init.body);
    else if (request?.bodyUsed) throw new TypeError("The body of the Request has already been used.");
    const inherited = request && { method: request.method, headers: request.headers };
    const body = hasOwnBody ? new Uint8Array() : null;
    const url = request?.url ?? String(input);
    this.head = new Request(url, { ...inherited, ...init, body, signal: null });
    // A plain object keeps the case of its names, which some servers care about.
    if (init.headers && !(Symbol.iterator in init.headers)) init.headers = { ...init.headers };
    else if (init.headers || request) init.headers = new Headers(this.head.headers);
    this.signal = (init.signal === undefined ? request?.signal : init.signal) ?? undefined;
    const sendsRequestBody = request !== undefined && !hasOwnBody && request.body !== null;
    this.#needsClone = sendsRequestBody && hasStoredBody(request);
    this.isRepeatable = sendsRequestBody ? this.#needsClone : isStored(init.body);
    this.#input = request ?? this.head.url;
    // Passing any init with a Request resets its referrer.
    this.#init = request?.referrer
      ? { referrer: request.referrer, referrerPolicy: request.referrerPolicy, ...init }
      : init;
  }

  async argumentsWith(signal: AbortSignal): Promise<[string | Request, RequestInit]> {
    const input = this.#input;
    // Only the body is taken from the clone, because on Node 20 a clone loses its `dispatcher`.
    if (this.#needsClone) this.#init.body ??= await (input as Request).clone().arrayBuffer();
    return [input, { ...this.#init, signal }];
  }
}
