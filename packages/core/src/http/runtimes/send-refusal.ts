import { toError } from "../to-error.js";
import type { Refusal } from "../types.js";
import { dropLateAnswer, intercept, type RawResponse } from "./late-answer.js";

/** Ways to answer that may finish on a later tick, so that `headersSent` does not show them yet. */
const ANSWERING_METHODS = ["send", "end", "render", "view", "sendFile", "download", "hijack"];

function watchForAnswer(response: object, raw: RawResponse): () => boolean {
  let isComing = false;
  raw.once("pipe", () => {
    isComing = true;
  });
  intercept(response, ANSWERING_METHODS, () => {
    isComing = true;
    return false;
  });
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
  if (isAnswered()) return;
  sendBody(response, body);
  dropLateAnswer(request, response, raw);
}

/**
 * Answers through Node's response or a framework's wrapper of it: sets the status, runs `onRefused`, and calls
 * `sendBody` unless that has begun an answer. It returns a promise only if there is an `onRefused`, and that
 * rejects when it throws.
 */
export function answerRefusal<Request, Response extends object>(
  refusal: Refusal<Request, Response>,
  request: Request,
  response: Response,
  raw: RawResponse,
  sendBody: SendBody<Response>,
): Promise<void> | undefined {
  // It is too late for a refusal, but the client must not be left hanging.
  if (raw.headersSent) return void raw.end();
  // Fastify takes a status that is set through its reply for the app's choice, and would keep it in a redirect.
  raw.statusCode = refusal.status;
  const wrapper: { statusCode?: number; status?(code: number): unknown } = response;
  if (wrapper.statusCode !== refusal.status) wrapper.status?.(refusal.status);
  if (!refusal.onRefused) return void sendBody(response, refusal.body);
  return answerLater(refusal, request, response, raw, sendBody);
}

/** `answerRefusal`, always with a promise. */
export async function sendRefusal<Request, Response extends object>(
  refusal: Refusal<Request, Response>,
  request: Request,
  response: Response,
  raw: RawResponse,
  sendBody: (response: Response, body: Refusal<Request, Response>["body"]) => void,
): Promise<void> {
  return answerRefusal(refusal, request, response, raw, sendBody);
}

/** The `sendBody` of Node's own response. */
export function endWithBody(
  response: { setHeader(name: string, value: string): unknown; end(text: string): unknown },
  body: Refusal<unknown>["body"],
): void {
  if (body) response.setHeader("Content-Type", body.type);
  response.end(body?.text ?? "");
}
