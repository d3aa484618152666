import { meterOf, type RequestMeter } from "@loadgate/core/http";
import { createParamDecorator, type ExecutionContext } from "@nestjs/common";
import { callBeingStarted } from "./call-end.js";

function findMeter(name: string | undefined, context: ExecutionContext): RequestMeter {
  const isHttp = context.getType() === "http";
  // A skipped handler has no call, and gets a meter that does nothing.
  return meterOf(isHttp ? context.getArgByIndex<object>(0) : (callBeingStarted()?.request ?? {}), name);
}

/**
 * Lets a handler say what its call really costs, in any transport. `name` picks a limiter other than the last.
 *
 * @example
 * search(@Meter() meter: RequestMeter) { meter.add(rows.length); }
 */
export const Meter: (name?: string) => ParameterDecorator = createParamDecorator(findMeter);
