import { registerHooks } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const FRAMEWORK = /^(?:@nestjs\/(?:common|core)|express|fastify|hono|koa|rxjs)(?:\/|$)/;

/**
 * From now on this process imports Loadgate from another checkout. That gets this one's frameworks, so that only
 * Loadgate differs, and because NestJS does not work with two copies of itself.
 */
export function useCheckout(checkout: string): void {
  const theirBench = pathToFileURL(join(checkout, "bench/package.json")).href;
  const theirPackages = pathToFileURL(join(checkout, "packages/")).href;
  registerHooks({
    resolve(specifier, context, next) {
      if (specifier.startsWith("@loadgate/")) return next(specifier, { ...context, parentURL: theirBench });
      const isShared = FRAMEWORK.test(specifier) && context.parentURL?.startsWith(theirPackages);
      return next(specifier, isShared ? { ...context, parentURL: import.meta.url } : context);
    },
  });
}
