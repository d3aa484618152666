import type { Reason } from "@loadgate/core";
import { type ExecutionContext, HttpStatus } from "@nestjs/common";
import type { Origin } from "../call.js";

/** A refusal as every transport but HTTP reports it. */
export interface RefusalDetails {
  /** The name of the status, such as `TOO_MANY_REQUESTS`. */
  readonly code: string;
  readonly statusCode: number;
  readonly message: string;
  readonly reason: Reason;
  readonly retryInMs: number | null;
}

export interface Transport {
  origin(context: ExecutionContext): Origin;
  /** The transport's own error. Its package is optional, so it is loaded only now. */
  error(details: RefusalDetails, context: ExecutionContext): Error | Promise<Error>;
}

export function describeRefusal(refusal: {
  readonly status: number;
  readonly message: string;
  readonly decision: Pick<RefusalDetails, "reason" | "retryInMs">;
}): RefusalDetails {
  const { status, message, decision } = refusal;
  const code = HttpStatus[status] ?? "TOO_MANY_REQUESTS";
  return { code, statusCode: status, message, reason: decision.reason, retryInMs: decision.retryInMs };
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
