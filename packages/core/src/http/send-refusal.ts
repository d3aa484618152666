import { toError } from "./to-error.js";
import type { Refusal } from "./types.js";

/** The part of Node's response that a refusal needs. */
interface RawResponse {
  readonly headersSent: boolean;
  end(): unknown;
  once(event: "pipe", listener: () => void): unknown;
}

/** Ways to answer that may finish on a later tick, so that `headersSent` does not show them yet. */
const ANSWERING_METHODS = ["send", "end", "render", "view", "sendFile", "download", "hijack"];

function watchForAnswer(response: object, raw: RawResponse): () => boolean {
  let isComing = false;
  raw.once("pipe", () => {
    isComing = true;
  });
  for (const method of ANSWERING_METHODS) {
    const original: unknown = Reflect.get(response, method);
    if (typeof original !== "function") continue;
    Reflect.set(response, method, (...args: unknown[]): unknown => {
      isComing = true;
      return Reflect.apply(original, response, args);
    });
  }
  return () => isComing || raw.headersSent;
}

/**
 * Answers through a framework's wrapper of Node's response: sets the status, runs `onRefused`, and calls
 * `sendBody` unless that has begun an answer. It rejects when `onRefused` throws.
 */
export async function sendRefusal<Request, Response extends { status(code: number): unknown }>(
  refusal: Refusal<Request, Response>,
  request: Request,
  response: Response,
  raw: RawResponse,
  sendBody: (response: Response, body: Refusal<Request, Response>["body"]) => void,
): Promise<void> {
  if (raw.headersSent) {
    // It is too late for a refusal, but the client must not be left hanging.
    raw.end();
    return;
  }
  response.status(refusal.status);
  if (refusal.onRefused) {
    const isAnswered = watchForAnswer(response, raw);
    // Fastify's reply is a thenable that settles once sent, so `() => reply.header(...)` would never end.
    Reflect.set(response, "then", undefined);
    try {
      await Reflect.apply(refusal.onRefused, undefined, [request, response, refusal.decision]);
    } catch (thrown) {
      throw toError(thrown);
    } finally {
      Reflect.deleteProperty(response, "then");
    }
    if (isAnswered()) return;
  }
  sendBody(response, refusal.body);
}
