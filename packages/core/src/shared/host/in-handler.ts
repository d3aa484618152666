import { noteRemade } from "../remade.js";
import type { Warnings } from "../warnings.js";

/** The frames of Node's HTTP servers, and of the routers of Express, Fastify, Koa and Hono. */
const REQUEST_FRAME =
  /node:_http_server|http2\/compat|router[/\\](?:lib[/\\])?layer\.js|handle-?request\.js|koa-compose|hono[/\\]dist[/\\](?:cjs[/\\])?(?:compose|hono-base)\.js/i;
/** A router is further up than the ten frames that a stack has by default. */
const FRAMES = 30;
/** Enough to get past Loadgate's own frames, and past a helper of the user's. */
const FRAMES_OF_PLACE = 10;

/** The place in the program from which this is called, if a request's handler is running. */
export function findPlaceInHandler(): string | undefined {
  const { stackTraceLimit } = Error;
  // Unlike an assignment, this does not throw where built-ins are frozen.
  Reflect.set(Error, "stackTraceLimit", FRAMES);
  const { stack } = new Error();
  Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  if (typeof stack !== "string" || !REQUEST_FRAME.test(stack)) return undefined;
  return stack.split("\n", FRAMES_OF_PLACE + 1).join();
}

/** The places at which limits have been made in this tick, each with the way to clear its count. */
let batch: Map<string, () => void> | undefined;

/**
 * Warns when a handler keeps making limits that no request passes. It gives a function to call when one does.
 * An app that is built during a request makes many limits at once, and the use of any one clears them all.
 */
export function watchUnused(warnings: Warnings): (() => void) | undefined {
  const place = findPlaceInHandler();
  if (place === undefined) return undefined;
  if (batch === undefined)
    void Promise.resolve().then(() => {
      batch = undefined;
    });
  const places = batch ?? new Map<string, () => void>();
  batch = places;
  if (!places.has(place)) places.set(place, noteRemade(place, warnings));
  return () => {
    for (const clear of places.values()) clear();
  };
}
