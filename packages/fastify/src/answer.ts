import { type Refusal, toError } from "@loadgate/core/http";
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from "fastify";

type FastifyRefusal = Refusal<FastifyRequest, FastifyReply>;

function send({ body }: FastifyRefusal, reply: FastifyReply): void {
  if (reply.sent || reply.raw.headersSent) return;
  if (body) reply.type(body.type);
  // A buffer goes out as it is, past any serializer of the app's.
  reply.send(body && Buffer.from(body.text));
}

/** `reply.sent` stays false while `onSend` hooks run, or @fastify/view or @fastify/static read a file. */
function watchForAnswer(reply: FastifyReply): () => boolean {
  let isComing = false;
  for (const method of ["send", "view", "sendFile", "download"]) {
    const original: unknown = Reflect.get(reply, method);
    if (typeof original !== "function") continue;
    Reflect.set(reply, method, (...args: unknown[]): unknown => {
      isComing = true;
      return original.apply(reply, args);
    });
  }
  return () => isComing;
}

async function askHandler(
  refusal: FastifyRefusal,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  const isAnswerComing = watchForAnswer(reply);
  // A reply is a thenable that resolves once sent, so awaiting `() => reply.header(...)` would never end.
  Reflect.set(reply, "then", undefined);
  try {
    await refusal.onRefused?.(request, reply, refusal.decision);
  } finally {
    Reflect.deleteProperty(reply, "then");
  }
  if (!isAnswerComing()) send(refusal, reply);
}

/** Ends the request, so `done` is called only with an error. */
export function answer(
  refusal: FastifyRefusal,
  request: FastifyRequest,
  reply: FastifyReply,
  done: HookHandlerDoneFunction,
): void {
  if (reply.sent) return;
  if (reply.raw.headersSent) {
    // It is too late for a refusal, but the client must not be left hanging.
    reply.raw.end();
    return;
  }
  reply.code(refusal.status);
  if (!refusal.onRefused) send(refusal, reply);
  else askHandler(refusal, request, reply).catch((thrown) => done(toError(thrown)));
}
