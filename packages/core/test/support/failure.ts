import { LoadgateError } from "../../src/index.js";

/** The `LoadgateError` that the action throws. Anything else fails the test. */
export function failureOf(action: () => unknown): LoadgateError {
  try {
    action();
  } catch (error) {
    if (error instanceof LoadgateError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown.");
}
