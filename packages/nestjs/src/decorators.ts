import { invalidOption } from "@loadgate/core/http";
import { SetMetadata, UseGuards } from "@nestjs/common";
import { DecoratorGuard } from "./guards.js";
import { LIMITS, SKIP } from "./metadata.js";
import type { RateLimitOptions, RateLimitRequest } from "./types.js";

/**
 * Refines the module's limit for a method or a whole class, or adds a second budget if it names one.
 * `{ load: 5 }` costs 5 in all from the module's budget; `{ maxLoad: 3, window: "1m" }` must fit as well.
 */
export function RateLimit<Request = RateLimitRequest, Response = unknown>(
  options: RateLimitOptions<Request, Response> = {},
): ClassDecorator & MethodDecorator {
  return (target: object, key?: string | symbol, descriptor?: PropertyDescriptor): void => {
    const decorated: object = descriptor?.value ?? target;
    const below: unknown[] | undefined = Reflect.getOwnMetadata(LIMITS, decorated);
    Reflect.defineMetadata(LIMITS, [options, ...(below ?? [])], decorated);
    if (!below) Reflect.apply(UseGuards(DecoratorGuard), undefined, [target, key, descriptor]);
  };
}

/** Exempts a method or a whole class from every limit. `false` opts a method of such a class back in. */
export function SkipRateLimit(skip = true): ClassDecorator & MethodDecorator {
  if (typeof skip !== "boolean") throw invalidOption("@SkipRateLimit()", "true, false or left out", skip);
  return SetMetadata(SKIP, skip);
}
