import type { Decision } from "../../limiter/types.js";

/** A refusal on its way to the framework's error handler, under `onRefused: "throw"`. */
export class RateLimitError extends Error {
  override readonly name: string = "RateLimitError";
  /** Frameworks differ in which of these two they read. */
  declare readonly status: number;
  declare readonly statusCode: number;
  /** Tells Koa and others that the message is meant for the client, also with a 503. */
  declare readonly expose: true;
  declare readonly decision: Decision;

  constructor(message: string, status: number, decision: Decision) {
    super(message);
    Object.assign(this, { status, statusCode: status, expose: true, decision });
  }
}
