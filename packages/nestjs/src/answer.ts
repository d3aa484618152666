import { type Refusal, toError } from "@loadgate/core/http";
import { isFastifyReply, type PlatformResponse, rawResponse } from "./platform.js";

type Body = Refusal<unknown>["body"];

function send(body: Body, response: PlatformResponse): void {
  if (rawResponse(response).headersSent) return;
  if (!isFastifyReply(response)) {
    if (body) response.setHeader("Content-Type", body.type);
    response.end(body?.text);
  }
  // Fastify adds a charset to the type of a string, but not of a buffer.
  else if (body) response.type(body.type).send(Buffer.from(body.text));
  else response.send();
}

/** These ways to answer finish on a later tick, which `headersSent` does not show yet. */
function watchForLateAnswer(response: PlatformResponse): () => boolean {
  let isComing = false;
  rawResponse(response).once("pipe", () => {
    isComing = true;
  });
  for (const method of ["send", "render", "sendFile", "download", "view", "hijack"]) {
    const original: unknown = Reflect.get(response, method);
    if (typeof original !== "function") continue;
    Reflect.set(response, method, (...args: unknown[]): unknown => {
      isComing = true;
      return Reflect.apply(original, response, args);
    });
  }
  return () => isComing;
}

/** Sends an HTTP refusal. It rejects when `onRefused` throws. */
export async function answer<Request>(
  refusal: Refusal<Request, PlatformResponse>,
  request: Request,
  response: PlatformResponse,
): Promise<void> {
  if (!rawResponse(response).headersSent) response.status(refusal.status);
  if (refusal.onRefused) {
    const isAnswerComing = watchForLateAnswer(response);
    // Fastify's reply is a thenable that settles once sent, so `() => reply.header(...)` would never end.
    Reflect.set(response, "then", undefined);
    try {
      await refusal.onRefused(request, response, refusal.decision);
    } catch (thrown) {
      throw toError(thrown);
    } finally {
      Reflect.deleteProperty(response, "then");
    }
    if (isAnswerComing()) return;
  }
  send(refusal.body, response);
}
