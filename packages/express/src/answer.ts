import { type Refusal, toError } from "@loadgate/core/http";
import type { NextFunction, Request, Response } from "express";

type ExpressRefusal = Refusal<Request, Response>;

function send({ body }: ExpressRefusal, response: Response): void {
  if (response.headersSent) return;
  if (body) response.setHeader("Content-Type", body.type);
  response.end(body?.text);
}

/** `render`, `sendFile` and a piped stream answer on a later tick, which `headersSent` does not show yet. */
function watchForLateAnswer(response: Response): () => boolean {
  let isComing = false;
  response.once("pipe", () => {
    isComing = true;
  });
  for (const method of ["render", "sendFile"] as const) {
    const original = response[method];
    response[method] = (...args: unknown[]): void => {
      isComing = true;
      Reflect.apply(original, response, args);
    };
  }
  return () => isComing;
}

async function askHandler(refusal: ExpressRefusal, request: Request, response: Response): Promise<void> {
  const isAnswerComing = watchForLateAnswer(response);
  await refusal.onRefused?.(request, response, refusal.decision);
  if (!isAnswerComing()) send(refusal, response);
}

export function answer(
  refusal: ExpressRefusal,
  request: Request,
  response: Response,
  next: NextFunction,
): void {
  if (response.headersSent) {
    // It is too late for a refusal, but the client must not be left hanging.
    response.end();
    return;
  }
  response.statusCode = refusal.status;
  if (!refusal.onRefused) send(refusal, response);
  else askHandler(refusal, request, response).catch((thrown) => next(toError(thrown)));
}
