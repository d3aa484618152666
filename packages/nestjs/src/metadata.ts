import type { HttpOptions } from "@loadgate/core/http";
import type { AnyResponse } from "./adapter.js";
import type { CallRequest } from "./call.js";

export type Options = HttpOptions<CallRequest, AnyResponse>;

export const LIMITS = "loadgate:limits";
export const SKIP = "loadgate:skip";

/** The options of each `@RateLimit()` on a class or method, from top to bottom. */
export function limitsOf(target: object): readonly Options[] | undefined {
  return Reflect.getMetadata(LIMITS, target);
}

/** The method has the last word, and a limit of its own opts it back in. */
export function isSkipped(controller: object, handler: object): boolean {
  const own: boolean | undefined = Reflect.getMetadata(SKIP, handler);
  return own ?? (limitsOf(handler) === undefined && Reflect.getMetadata(SKIP, controller) === true);
}
