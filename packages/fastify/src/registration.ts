import type { RouteAhead } from "@loadgate/core/http";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { HOOKS, type Hook } from "./hooks.js";
import { type RouteConfig, RouteContexts } from "./route-context.js";
import {
  compileRouteLimits,
  type FastifyGate,
  type HookedGate,
  type RouteGates,
  type RouteLimits,
  type RouteOptions,
} from "./route-limits.js";

/** On a scope, and inherited by those inside it: the registrations that cover it, outermost first. */
const REGISTRATIONS = Symbol("loadgate.registrations");
type Scope = FastifyInstance & { [REGISTRATIONS]?: readonly Registration[] };

/** One `register()` of the plugin, and the gates of the routes whose options refine it. */
export class Registration {
  readonly gate: FastifyGate;
  readonly contexts: RouteContexts = new RouteContexts();
  /** Whether any route decides in a hook of its own. */
  hasLaterGates = false;
  readonly #openGate: (options: RouteOptions) => FastifyGate;
  readonly #own: HookedGate;
  readonly #alone: RouteGates;
  readonly #isEnforced: boolean;
  readonly #byOptions = new Map<RouteLimits, Map<string, RouteGates>>();
  readonly #byConfig = new WeakMap<RouteConfig, RouteGates>();

  constructor(
    scope: Scope,
    openGate: (options: RouteOptions) => FastifyGate,
    hook: Hook,
    options: RouteOptions,
  ) {
    const gate = openGate(options);
    this.#openGate = openGate;
    this.gate = gate;
    this.#own = { gate, hook, place: scope.prefix || "/" };
    this.#alone = { gate, later: [] };
    this.#isEnforced = !options.dryRun && options.enabled !== false;
    scope[REGISTRATIONS] = [...(scope[REGISTRATIONS] ?? []), this];
  }

  static covers(scope: Scope): boolean {
    return REGISTRATIONS in scope;
  }

  /** The pattern of the route of a request that some registration covers. */
  static routeOf(request: FastifyRequest): string | undefined {
    const contexts = (request.server as Scope)[REGISTRATIONS]?.[0].contexts;
    return (contexts?.configOf(request) ?? request.routeOptions.config).url;
  }

  /** The gates whose hooks follow that of `asking`. */
  static lookAhead(
    request: FastifyRequest,
    asking: FastifyGate,
  ): RouteAhead<FastifyRequest, FastifyReply> | undefined {
    const registrations = (request.server as Scope)[REGISTRATIONS];
    if (registrations === undefined || (registrations.length < 2 && !registrations[0].hasLaterGates))
      return undefined;
    const gates = registrations
      .flatMap((each) => {
        const { gate, later } = each.gatesOf(request.server, each.contexts.configOf(request));
        return [{ ...each.#own, gate }, ...later];
      })
      .sort((a, b) => HOOKS.indexOf(a.hook) - HOOKS.indexOf(b.hook));
    const own = gates.findIndex(({ gate }) => gate === asking);
    return own < 0
      ? undefined
      : {
          route: undefined,
          place: gates[own].place,
          gates: gates.slice(own + 1),
        };
  }

  /** A route's options go to the nearest registration, and are compiled once. */
  gatesOf(scope: Scope, config: RouteConfig): RouteGates {
    const { rateLimit } = config;
    if (rateLimit === undefined || rateLimit === false) return this.#alone;
    const known = this.#byConfig.get(config);
    if (known) return known;
    const gates =
      scope[REGISTRATIONS]?.at(-1) === this ? this.#extend(scope, rateLimit, config) : this.#alone;
    this.#byConfig.set(config, gates);
    return gates;
  }

  async close(): Promise<void> {
    const later = [...this.#byOptions.values()].flatMap((byPlace) =>
      [...byPlace.values()].flatMap((each) => each.later),
    );
    await Promise.all([this.#own, ...later].map(({ gate }) => gate.close()));
  }

  /**
   * Fastify copies a route for HEAD and for a prefix's trailing slash, and the copies share one gate. Routes at
   * other paths get their own, even from the same options.
   */
  #extend(scope: Scope, limits: RouteLimits, { method, url = "" }: RouteConfig): RouteGates {
    const path = url.endsWith("/") ? url.slice(0, -1) : url;
    const methods = [method].flat().filter((each) => each !== "HEAD");
    const place = `${methods.join() || "GET"} ${path || "/"}`;
    // A budget that is named after its place must not take the name of whichever method comes first.
    const key = [limits].flat().some((each) => each?.inherit || each?.replace || each?.resize) ? place : path;
    const isEnforced = scope[REGISTRATIONS]?.some((other) => other !== this && other.#isEnforced);
    const known = this.#byOptions.get(limits) ?? new Map<string, RouteGates>();
    const gates =
      known.get(key) ?? compileRouteLimits(limits, this.#own, this.#openGate, { place, isEnforced });
    this.#byOptions.set(limits, known.set(key, gates));
    this.hasLaterGates ||= gates.later.length > 0;
    return gates;
  }
}
