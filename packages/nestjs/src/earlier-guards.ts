import type { CanActivate } from "@nestjs/common";
import { GuardsConsumer } from "@nestjs/core/guards/guards-consumer.js";
import { GlobalGuard } from "./guards.js";

// Nest runs the root module's global guards before those of the modules that it imports. So a guard that
// authenticates would turn requests away before they were counted, and Nest has no way to order them.

/** Has the module's guard count the requests that global guards ahead of it reject. */
export function coverEarlierGuards(): void {
  const { tryActivate } = GuardsConsumer.prototype;
  GuardsConsumer.prototype.tryActivate = function (guards, args, instance, callback, type): Promise<boolean> {
    if (guards?.[0] instanceof GlobalGuard)
      return tryActivate.call(this, guards, args, instance, callback, type);
    const run = (list: CanActivate[]): Promise<boolean> =>
      tryActivate.call(this, list, args, instance, callback, type);
    const own = guards?.find((guard) => guard instanceof GlobalGuard);
    if (own === undefined) return run(guards);
    const context = this.createContext(args, instance, callback);
    context.setType(type as string);
    if (!own.covers(context)) return run(guards);
    if (own.mayGoFirst(context)) return run([own, ...guards.filter((guard) => guard !== own)]);

    // Callbacks may need what those guards find, such as the user, so they keep their place.
    let isReached = false;
    const marker = { canActivate: (): boolean => (isReached = true) };
    const pending = run(guards.flatMap((guard) => (guard === own ? [marker, own] : guard)));
    const chargeIfRejected = (): unknown => isReached || own.chargeRejected(context);
    return pending.finally(chargeIfRejected);
  };
}
