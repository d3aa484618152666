import { answerRefusal, type Refusal } from "@loadgate/core/http";
import type { NextFunction, Request, Response } from "express";

type ExpressRefusal = Refusal<Request, Response>;

function sendBody(response: Response, body: ExpressRefusal["body"]): void {
  if (body) response.setHeader("Content-Type", body.type);
  response.end(body?.text);
}

/** Ends the request, so `next` is called only with an error. */
export function answer(
  refusal: ExpressRefusal,
  request: Request,
  response: Response,
  next: NextFunction,
): void {
  answerRefusal(refusal, request, response, response, sendBody)?.catch(next);
}
