import { answerRefusal, type Gate, isPromise, type Refusal } from "@loadgate/core/http";
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from "fastify";

type FastifyRefusal = Refusal<FastifyRequest, FastifyReply>;

function sendBody(reply: FastifyReply, body: FastifyRefusal["body"]): void {
  // With a serializer of its own the text goes out as it is, past the app's, and the type gets no charset.
  if (body) reply.type(body.type).serializer(String);
  reply.send(body?.text);
}

/** Ends the request, so `done` is called only with an error. */
function answer(
  refusal: FastifyRefusal,
  request: FastifyRequest,
  reply: FastifyReply,
  done: HookHandlerDoneFunction,
): void {
  if (!reply.sent) answerRefusal(refusal, request, reply, reply.raw, sendBody)?.catch(done);
}

/** Lets the request go on, or answers it. */
export function admit(
  gate: Gate<FastifyRequest, FastifyReply>,
  request: FastifyRequest,
  reply: FastifyReply,
  done: HookHandlerDoneFunction,
): void {
  // Node has handed an upgrade's socket over, and @fastify/websocket closes it only if its own hook has run.
  if ((request.raw as { upgrade?: boolean }).upgrade)
    reply.raw.once("finish", () => request.socket.destroySoon?.());
  const passage = gate.check(request, reply);
  if (passage === undefined) done();
  else if (isPromise(passage)) {
    passage.then((refusal) => (refusal ? answer(refusal, request, reply, done) : done())).catch(done);
  } else answer(passage, request, reply, done);
}
