import { HttpException } from "@nestjs/common";
import { ExceptionsHandler } from "@nestjs/core/exceptions/exceptions-handler.js";

// A guard can stop a request only by failing it, and tracing ends a request's span only when that happens. But the
// refusal has been sent by then, so the failure is kept from the exception filters, which would log and answer again.

export class Answered extends HttpException {}

/** One for each status, because a stack trace costs more than the rest of a refusal. */
const byStatus = new Map<number, Answered>();

export function answered(status: number): Answered {
  const known = byStatus.get(status) ?? new Answered("Loadgate has refused the request.", status);
  byStatus.set(status, known);
  return known;
}

export function hideAnswered(): void {
  const { next } = ExceptionsHandler.prototype;
  ExceptionsHandler.prototype.next = function (exception, host): void {
    if (!(exception instanceof Answered)) next.call(this, exception, host);
  };
}
