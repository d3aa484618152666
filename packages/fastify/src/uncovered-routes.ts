import { subscribe } from "node:diagnostics_channel";
import type { Logger } from "@loadgate/core";
import { Warnings } from "@loadgate/core/internal";
import type { FastifyInstance } from "fastify";
import { Registration } from "./registration.js";

/** On an app, and inherited by its scopes: the routes that have a `config.rateLimit`, until they have been checked. */
const LIMITED_ROUTES = Symbol("loadgate.limitedRoutes");
type App = FastifyInstance & { [LIMITED_ROUTES]?: { scope: FastifyInstance; url: string }[] };

const MOST_NAMED = 5;

// A plugin's hooks see only its own scope. This channel is Fastify's way to add a hook at the root of each new app.
subscribe("fastify.initialization", (message) => {
  const { fastify } = message as { fastify: App };
  fastify[LIMITED_ROUTES] = [];
  fastify.addHook("onRoute", function (this: App, { config, url }) {
    if (config?.rateLimit) this[LIMITED_ROUTES]?.push({ scope: this, url });
  });
});

/** Call it once the app is ready. It knows nothing of an app that was made before this module was loaded. */
export function warnOfUncoveredRoutes(app: App, logger: Logger | undefined): void {
  const uncovered = (app[LIMITED_ROUTES]?.splice(0) ?? [])
    // @fastify/rate-limit reads the same config, and leaves this decorator on its scopes.
    .filter(({ scope }) => !Registration.covers(scope) && !scope.hasDecorator("rateLimit"));
  const urls = [...new Set(uncovered.map(({ url }) => JSON.stringify(url)))];
  if (urls.length === 0) return;
  const rest = urls.length > MOST_NAMED ? ` and ${urls.length - MOST_NAMED} more` : "";
  new Warnings(logger).once(
    "LOADGATE_UNCOVERED_ROUTE",
    `"config.rateLimit" does nothing on ${urls.slice(0, MOST_NAMED).join(", ")}${rest}, outside every scope that registers the plugin. Register it there too, with limiter: false if other routes are to stay unlimited.`,
  );
}
