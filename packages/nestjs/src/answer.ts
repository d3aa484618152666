import { answerRefusal, endWithBody, type Refusal } from "@loadgate/core/http";
import { isFastifyReply, type PlatformResponse, rawResponse } from "./platform.js";

function sendBody(response: PlatformResponse, body: Refusal<unknown>["body"]): void {
  if (!isFastifyReply(response)) endWithBody(response, body);
  // Without a serializer, Fastify adds a charset to the type.
  else if (body) response.type(body.type).serializer(String).send(body.text);
  else response.send();
}

/** Sends an HTTP refusal. Only `onRefused` makes a promise, which rejects when that throws. */
export function answer<Request>(
  refusal: Refusal<Request, PlatformResponse>,
  request: Request,
  response: PlatformResponse,
): Promise<void> | undefined {
  return answerRefusal(refusal, request, response, rawResponse(response), sendBody);
}
