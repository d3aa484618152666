import type { HttpOptions } from "@loadgate/core/http";
import { RequestMethod } from "@nestjs/common";
import { METHOD_METADATA, PATH_METADATA } from "@nestjs/common/constants.js";
import type { AnyResponse } from "./adapter.js";
import type { CallRequest } from "./call.js";

export type Options = HttpOptions<CallRequest, AnyResponse>;

export const LIMITS = "loadgate:limits";
export const GUARDED = "loadgate:guarded";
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

interface Named {
  readonly name: string;
}

/** What a budget that a class or its handler inherits is named after: its route, or else its name in the code. */
export function placeOf(controller: Named, handler?: Named): string {
  const paths = [controller, handler].map((target) => target && Reflect.getMetadata(PATH_METADATA, target));
  const path = `/${paths.join("/").split("/").filter(Boolean).join("/")}`;
  if (handler === undefined) return path === "/" ? controller.name : path;
  const method: RequestMethod | undefined = Reflect.getMetadata(METHOD_METADATA, handler);
  return method === undefined ? `${controller.name}.${handler.name}` : `${RequestMethod[method]} ${path}`;
}
