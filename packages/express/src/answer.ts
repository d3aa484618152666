import { answerRefusal, endWithBody, type Refusal } from "@loadgate/core/http";
import type { NextFunction, Request, Response } from "express";

type ExpressRefusal = Refusal<Request, Response>;

/** Ends the request, so `next` is called only with an error. */
export function answer(
  refusal: ExpressRefusal,
  request: Request,
  response: Response,
  next: NextFunction,
): void {
  answerRefusal(refusal, request, response, response, endWithBody)?.catch(next);
}
