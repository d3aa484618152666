import { type Gate, type HttpOptions, invalidOption, type PlacedGate } from "@loadgate/core/http";
import type { FastifyReply, FastifyRequest } from "fastify";
import { checkHook, HOOKS, type Hook } from "./hooks.js";

export type FastifyGate = Gate<FastifyRequest, FastifyReply>;
export type RouteOptions = HttpOptions<FastifyRequest, FastifyReply>;

export interface RouteLimit extends RouteOptions {
  /** When to decide, if later than the plugin does. A key or load from the body needs `"preValidation"`. */
  hook?: Hook;
}

export type RouteLimits = RouteLimit | readonly RouteLimit[];

export interface HookedGate extends PlacedGate<FastifyRequest, FastifyReply> {
  readonly hook: Hook;
}

export interface RouteGates {
  /** Decides in the plugin's hook. */
  readonly gate: FastifyGate;
  /** Each decides in a hook of the route's own, as middleware further down a chain would. */
  readonly later: readonly HookedGate[];
}

function invalidLimit(limits: RouteLimits, index: number, limit: unknown): Error {
  const advice =
    typeof limit === "function"
      ? ' (to vary by request, give "load", "key", "plan" or "skip" a callback)'
      : "";
  return Array.isArray(limits)
    ? invalidOption(`config.rateLimit[${index}]`, `an object of options${advice}`, limit)
    : invalidOption("config.rateLimit", `an object of options, a list of them, or false${advice}`, limit);
}

/** Compiles a route's `config.rateLimit` over the gate and hook of its plugin. */
export function compileRouteLimits(
  limits: RouteLimits,
  plugin: HookedGate,
  openGate: (options: RouteOptions) => FastifyGate,
  { place, isEnforced }: { readonly place: string; readonly isEnforced: boolean | undefined },
): RouteGates {
  let { gate } = plugin;
  const later: HookedGate[] = [];
  for (const [index, limit] of [limits].flat().entries()) {
    if (typeof limit !== "object" || limit === null) throw invalidLimit(limits, index, limit);
    const hook = limit.hook ?? plugin.hook;
    checkHook(hook);
    if (HOOKS.indexOf(hook) < HOOKS.indexOf(plugin.hook))
      throw invalidOption("hook", `the plugin's "${plugin.hook}" or a later one`, hook);
    const own = limit.hook === undefined ? limit : { ...limit, hook: undefined };
    // Budgets that are named after their place must differ.
    const ownPlace = index === 0 ? place : `${place} #${index + 1}`;
    if (hook === plugin.hook) gate = gate.extend(own, { place: ownPlace, isOnRoute: true, isEnforced });
    else later.push({ gate: openGate(own), hook, place: ownPlace });
  }
  return { gate, later };
}
