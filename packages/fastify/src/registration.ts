import type { Gate, HttpOptions, RouteAhead } from "@loadgate/core/http";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { HOOKS, type Hook } from "./hooks.js";
import { type RouteConfig, RouteContexts } from "./route-context.js";

type FastifyGate = Gate<FastifyRequest, FastifyReply>;
export type RouteOptions = HttpOptions<FastifyRequest, FastifyReply>;

/** On a scope, and inherited by those inside it: the registrations that cover it, outermost first. */
const REGISTRATIONS = Symbol("loadgate.registrations");
type Scope = FastifyInstance & { [REGISTRATIONS]?: readonly Registration[] };

/** One `register()` of the plugin, and the gates of the routes whose options refine it. */
export class Registration {
  readonly gate: FastifyGate;
  readonly contexts: RouteContexts = new RouteContexts();
  readonly #hook: Hook;
  readonly #isEnforced: boolean;
  readonly #place: string;
  readonly #byOptions = new Map<RouteOptions, Map<string, FastifyGate>>();
  readonly #byConfig = new WeakMap<RouteConfig, FastifyGate>();

  constructor(scope: Scope, gate: FastifyGate, hook: Hook, { dryRun, enabled }: RouteOptions) {
    this.gate = gate;
    this.#hook = hook;
    this.#isEnforced = !dryRun && enabled !== false;
    this.#place = scope.prefix || "/";
    scope[REGISTRATIONS] = [...(scope[REGISTRATIONS] ?? []), this];
  }

  /** The registrations whose hooks follow that of `asking`. */
  static lookAhead(
    request: FastifyRequest,
    asking: FastifyGate,
  ): RouteAhead<FastifyRequest, FastifyReply> | undefined {
    const registrations = (request.server as Scope)[REGISTRATIONS];
    if (registrations === undefined || registrations.length < 2) return undefined;
    const gates = registrations
      .toSorted((a, b) => HOOKS.indexOf(a.#hook) - HOOKS.indexOf(b.#hook))
      .map((each) => ({
        gate: each.gateOf(request.server, each.contexts.configOf(request)),
        place: each.#place,
      }));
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
  gateOf(scope: Scope, config: RouteConfig): FastifyGate {
    const { rateLimit } = config;
    if (rateLimit === undefined || rateLimit === false) return this.gate;
    const known = this.#byConfig.get(config);
    if (known) return known;
    const gate = scope[REGISTRATIONS]?.at(-1) === this ? this.#extend(scope, rateLimit, config) : this.gate;
    this.#byConfig.set(config, gate);
    return gate;
  }

  /**
   * Fastify copies a route for HEAD and for a prefix's trailing slash, and the copies share one gate. Routes at
   * other paths get their own, even from the same options.
   */
  #extend(scope: Scope, options: RouteOptions, { method, url = "" }: RouteConfig): FastifyGate {
    const path = url.endsWith("/") ? url.slice(0, -1) : url;
    const methods = [method].flat().filter((each) => each !== "HEAD");
    const place = `${methods.join() || "GET"} ${path || "/"}`;
    // A budget that is named after its place must not take the name of whichever method comes first.
    const key = options?.inherit || options?.replace || options?.resize ? place : path;
    const isEnforced = scope[REGISTRATIONS]?.some((other) => other !== this && other.#isEnforced);
    const gates = this.#byOptions.get(options) ?? new Map<string, FastifyGate>();
    const gate = gates.get(key) ?? this.gate.extend(options, { place, isOnRoute: true, isEnforced });
    this.#byOptions.set(options, gates.set(key, gate));
    return gate;
  }
}
