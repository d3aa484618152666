import { isPromise } from "./maybe-promise.js";

/** The stable codes of every error that Loadgate throws. */
export type ErrorCode =
  | "LOADGATE_INVALID_OPTION"
  | "LOADGATE_UNKNOWN_OPTION"
  | "LOADGATE_CONFLICTING_OPTIONS"
  | "LOADGATE_DUPLICATE_NAME"
  | "LOADGATE_INVALID_ARGUMENT"
  | "LOADGATE_UNSUPPORTED"
  | "LOADGATE_STORE_TIMEOUT"
  | "LOADGATE_STORE_UNAVAILABLE"
  | "LOADGATE_STORE_CONTENDED"
  | "LOADGATE_UNREADABLE_RECORD"
  | "LOADGATE_CALLBACK_FAILED";

/** A mistake in how Loadgate is configured or called, or a store's failure. A refusal is never one of these. */
export class LoadgateError extends Error {
  override readonly name: string = "LoadgateError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

const LONGEST_QUOTE = 60;

export function describeValue(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}...` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : `a list of ${value.length}`;
  if (isPromise(value)) return "a promise";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Makes the error for a bad value. Checks take one, so that they can report an option or an argument. */
export type Complaint = (name: string, expected: string, received: unknown) => LoadgateError;

function mustBe(expected: string, received: unknown): string {
  // Nobody else will await it, and its rejection would end the process.
  if (received instanceof Promise) received.catch(() => {});
  // Values from the environment are text, which is easy to miss in a message.
  const isText =
    typeof received === "string" && /^([\d.]+|true|false)$/.test(received) && /number|true/.test(expected);
  return `must be ${expected}; received ${describeValue(received)}.${isText ? " That is text: convert it first." : ""}`;
}

export const invalidOption: Complaint = (name, expected, received) =>
  new LoadgateError("LOADGATE_INVALID_OPTION", `Option "${name}" ${mustBe(expected, received)}`);

export const invalidArgument: Complaint = (name, expected, received) =>
  new LoadgateError("LOADGATE_INVALID_ARGUMENT", `${name} ${mustBe(expected, received)}`);

export function conflictingOptions(first: string, second: string, remedy: string): LoadgateError {
  return new LoadgateError(
    "LOADGATE_CONFLICTING_OPTIONS",
    `Options "${first}" and "${second}" cannot be used together. ${remedy}`,
  );
}
