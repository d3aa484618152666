import { describeValue, LoadgateError } from "../shared/errors.js";

/** Frameworks may take a thrown `undefined` or `"route"` for "go on", so only objects are handed to them. */
export function toError(thrown: unknown): Error {
  if (typeof thrown === "object" && thrown !== null) return thrown as Error;
  const message = `A Loadgate callback threw ${describeValue(thrown)}, which is not an Error.`;
  return new LoadgateError("LOADGATE_CALLBACK_FAILED", message, { cause: thrown });
}
