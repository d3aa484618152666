import { toError } from "../to-error.js";
import type { Refusal } from "../types.js";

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

type SendBody<Response> = (response: Response, body: Refusal<unknown>["body"]) => void;

async function answerLater<Request, Response extends object>(
  { onRefused, decision, body }: Refusal<Request, Response>,
  request: Request,
  response: Response,
  raw: RawResponse,
  sendBody: SendBody<Response>,
): Promise<void> {
  const isAnswered = watchForAnswer(response, raw);
  // Fastify's reply is a thenable that settles once sent, so `() => reply.header(...)` would never end.
  Reflect.set(response, "then", undefined);
  try {
    await Reflect.apply(onRefused as () => unknown, undefined, [request, response, decision]);
  } catch (thrown) {
    throw toError(thrown);
  } finally {
    Reflect.deleteProperty(response, "then");
  }
  if (!isAnswered()) sendBody(response, body);
}

/**
 * Answers through a framework's wrapper of Node's response: sets the status, runs `onRefused`, and calls
 * `sendBody` unless that has begun an answer. It returns a promise only if there is an `onRefused`, and that
 * rejects when it throws.
 */
export function answerRefusal<Request, Response extends { status(code: number): unknown }>(
  refusal: Refusal<Request, Response>,
  request: Request,
  response: Response,
  raw: RawResponse,
  sendBody: SendBody<Response>,
): Promise<void> | undefined {
  // It is too late for a refusal, but the client must not be left hanging.
  if (raw.headersSent) return void raw.end();
  response.status(refusal.status);
  if (!refusal.onRefused) return void sendBody(response, refusal.body);
  return answerLater(refusal, request, response, raw, sendBody);
}

/** `answerRefusal`, always with a promise. */
export async function sendRefusal<Request, Response extends { status(code: number): unknown }>(
  refusal: Refusal<Request, Response>,
  request: Request,
  response: Response,
  raw: RawResponse,
  sendBody: (response: Response, body: Refusal<Request, Response>["body"]) => void,
): Promise<void> {
  return answerRefusal(refusal, request, response, raw, sendBody);
}
