import { invalidOption } from "./errors.js";

export function checkObject<Value>(name: string, value: Value): Value & object {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  throw invalidOption(name, "an object", value);
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw invalidOption(name, "true or false", value);
}

export function checkNumber(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  throw invalidOption(name, `a number from ${min} to ${max}`, value);
}

export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalidOption(name, `a whole number from ${min} to ${max}`, value);
}

export function checkOptionalFunction<Value>(name: string, value: Value): Value {
  if (value === undefined || typeof value === "function") return value;
  throw invalidOption(name, "a function", value);
}

export function checkSignal(signal: AbortSignal | undefined): AbortSignal | undefined {
  if (signal === undefined || typeof signal?.throwIfAborted === "function") return signal;
  throw invalidOption("signal", "an AbortSignal", signal);
}

export function checkChoice<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw invalidOption(name, `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`, value);
}

export const LONGEST_NAME = 128;

export function checkName(name: string, value: unknown): string {
  if (typeof value === "string" && value.length > 0 && value.length <= LONGEST_NAME) return value;
  throw invalidOption(name, `text of 1 to ${LONGEST_NAME} characters`, value);
}

/** An option set to `undefined` counts as absent, so it must not overwrite a value in a merge. */
export function withoutUndefined<Options extends object>(options: Options): Options {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options;
}
