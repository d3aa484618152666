import { answerRefusal, type Refusal } from "@loadgate/core/http";
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from "fastify";

type FastifyRefusal = Refusal<FastifyRequest, FastifyReply>;

function sendBody(reply: FastifyReply, body: FastifyRefusal["body"]): void {
  // With a serializer of its own the text goes out as it is, past the app's, and the type gets no charset.
  if (body) reply.type(body.type).serializer(String);
  reply.send(body?.text);
}

/** Ends the request, so `done` is called only with an error. */
export function answer(
  refusal: FastifyRefusal,
  request: FastifyRequest,
  reply: FastifyReply,
  done: HookHandlerDoneFunction,
): void {
  if (!reply.sent) answerRefusal(refusal, request, reply, reply.raw, sendBody)?.catch(done);
}
