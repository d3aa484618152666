import { type Refusal, sendRefusal } from "@loadgate/core/http";
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from "fastify";

type FastifyRefusal = Refusal<FastifyRequest, FastifyReply>;

function sendBody(reply: FastifyReply, body: FastifyRefusal["body"]): void {
  if (body) reply.type(body.type);
  // A buffer goes out as it is, past any serializer of the app's.
  reply.send(body && Buffer.from(body.text));
}

/** Ends the request, so `done` is called only with an error. */
export function answer(
  refusal: FastifyRefusal,
  request: FastifyRequest,
  reply: FastifyReply,
  done: HookHandlerDoneFunction,
): void {
  if (!reply.sent) sendRefusal(refusal, request, reply, reply.raw, sendBody).catch(done);
}
