import { invalidOption } from "@loadgate/core/http";
import { Warnings } from "@loadgate/core/internal";
import { SetMetadata, UseGuards } from "@nestjs/common";
import { DecoratorGuard } from "./guards.js";
import { GUARDED, LIMITS, SKIP } from "./metadata.js";
import type { RateLimitOptions, RateLimitRequest } from "./types.js";

function addLimit(decorated: object, options: object): void {
  const below: unknown[] = Reflect.getOwnMetadata(LIMITS, decorated) ?? [];
  Reflect.defineMetadata(LIMITS, [options, ...below], decorated);
}

/**
 * Refines the module's limit for a method or a whole class, or adds a second budget if it names one.
 * `{ load: 5 }` costs 5 in all from the module's budget; `{ maxLoad: 3, window: "1m" }` must fit as well.
 */
export function RateLimit<Request = RateLimitRequest, Response = unknown>(
  options?: RateLimitOptions<Request, Response>,
): ClassDecorator & MethodDecorator;
export function RateLimit(options: object = {}, method?: unknown): ClassDecorator & MethodDecorator {
  // Without its parentheses it is given the class, or the class's prototype and a method's name.
  const fix = "write @RateLimit(), not @RateLimit";
  if (typeof options === "function") throw invalidOption("options", `settings, not a class: ${fix}`, options);
  if (typeof method === "string")
    new Warnings().once("LOADGATE_NOT_CALLED", `The decorator on "${method}" does nothing: ${fix}.`);
  return (target: object, key?: string | symbol, descriptor?: PropertyDescriptor): void => {
    const decorated: object = descriptor?.value ?? target;
    addLimit(decorated, options);
    if (Reflect.hasOwnMetadata(GUARDED, decorated)) return;
    Reflect.defineMetadata(GUARDED, true, decorated);
    Reflect.apply(UseGuards(DecoratorGuard), undefined, [target, key, descriptor]);
  };
}

/**
 * Exempts a method or a whole class from every limit. `false` opts a method of such a class back in. Given names,
 * it skips only those of the module's `limits`.
 */
export function SkipRateLimit(
  skip: boolean | string = true,
  ...more: string[]
): ClassDecorator & MethodDecorator {
  if (typeof skip === "boolean") return SetMetadata(SKIP, skip);
  const names = [skip, ...more];
  const wrong = names.findIndex((name) => typeof name !== "string");
  if (wrong >= 0)
    throw invalidOption("@SkipRateLimit()", "true, false or left out, or the names of limits", names[wrong]);
  const resize = Object.fromEntries(names.map((name) => [name, false]));
  return (target: object, _key?: string | symbol, descriptor?: PropertyDescriptor): void =>
    addLimit(descriptor?.value ?? target, { resize });
}
