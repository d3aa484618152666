import { Metadata, type StatusObject, status } from "@grpc/grpc-js";
import { invalidOption, type Refusal } from "@loadgate/core/http";
import type { StatusChange } from "./types.js";

/** By gRPC code, as in google.rpc.Code. */
const HTTP_STATUSES = [200, 499, 500, 400, 504, 404, 409, 403, 429, 400, 409, 400, 501, 500, 503, 500, 401];
const REFUSAL_CODES = new Map([
  [403, status.PERMISSION_DENIED],
  [499, status.CANCELLED],
  [503, status.UNAVAILABLE],
]);
const PUSHBACK = "grpc-retry-pushback-ms";
const DO_NOT_RETRY = -1;
/** Clients keep the pushback in 32 bits. Beyond that, grpc-js retries at once. */
const LONGEST_PUSHBACK_MS = 2 ** 31 - 1;

export function httpStatusOf(code: status): number {
  return HTTP_STATUSES[code] ?? 500;
}

export function refusalStatus(refusal: Omit<Refusal<unknown>, "onRefused">): StatusObject {
  const code = REFUSAL_CODES.get(refusal.status) ?? status.RESOURCE_EXHAUSTED;
  const { retryInMs } = refusal.decision;
  const metadata = new Metadata();
  if (retryInMs !== null) metadata.set(PUSHBACK, String(Math.min(Math.ceil(retryInMs), LONGEST_PUSHBACK_MS)));
  // A server that is shutting down must leave the client free to try another.
  else if (code !== status.UNAVAILABLE) metadata.set(PUSHBACK, String(DO_NOT_RETRY));
  return { code, details: refusal.message, metadata };
}

export function failureStatus(): StatusObject {
  return { code: status.INTERNAL, details: "The call could not be checked.", metadata: new Metadata() };
}

/** Applies what the callback named `option` returned. */
export function changeStatus(usual: StatusObject, option: string, result: unknown): StatusObject {
  const change: StatusChange = typeof result === "object" && result !== null ? result : {};
  const { code = usual.code, details = usual.details, metadata = new Metadata() } = change;
  if (typeof code !== "number" || code === status.OK || !(code in status))
    throw invalidOption(option, 'a function whose "code" is a gRPC status other than OK', code);
  if (typeof details !== "string") throw invalidOption(option, 'a function whose "details" is text', details);
  if (typeof metadata?.clone !== "function")
    throw invalidOption(option, 'a function whose "metadata" is a Metadata', metadata);
  const trailers = metadata.clone();
  for (const [name, value] of Object.entries(usual.metadata.getMap())) {
    if (trailers.get(name).length === 0) trailers.set(name, value);
  }
  // grpc-js throws on half a surrogate pair, which a round trip through UTF-8 replaces.
  return { code, details: Buffer.from(details).toString(), metadata: trailers };
}
