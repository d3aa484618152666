import { LoadgateError } from "@loadgate/core";
import { createGate, type Gate, invalidOption } from "@loadgate/core/http";
import { Warnings } from "@loadgate/core/internal";
import type { Type } from "@nestjs/common";
import { MetadataScanner } from "@nestjs/core";
import { type AnyResponse, nest } from "./adapter.js";
import type { CallRequest } from "./call.js";
import { isSkipped, limitsOf, type Options, placeOf } from "./metadata.js";
import { needsGuards } from "./needs-guards.js";
import type { RateLimitModuleOptions } from "./types.js";

export type NestGate = Gate<CallRequest, AnyResponse>;

interface ClassGates {
  readonly shared: NestGate;
  /** By a method's options rather than the method, which tracing tools replace with wrappers. */
  readonly byLimits: Map<readonly Options[], NestGate>;
  readonly byHandler: WeakMap<object, NestGate | false>;
}

function extend(
  gate: NestGate,
  limits: readonly Options[] | undefined,
  name: string,
  place: string,
): NestGate {
  try {
    return (
      limits?.reduce((extended, options) => extended.extend(options, { place, isOnRoute: true }), gate) ??
      gate
    );
  } catch (error) {
    if (!(error instanceof LoadgateError)) throw error;
    throw new LoadgateError(error.code, `@RateLimit() on ${name}: ${error.message}`, { cause: error });
  }
}

/** An app's compiled options: the module's, refined by a class's, refined by a method's. */
export class Gates {
  readonly root: NestGate;
  readonly isGlobal: boolean;
  readonly warnings: Warnings;
  readonly #options: object;
  readonly #needsByGate = new WeakMap<NestGate, boolean>();
  readonly #classes = new Map<Type, ClassGates>();

  constructor(options: RateLimitModuleOptions<CallRequest, AnyResponse>) {
    // A factory that returns nothing has forgotten to, and does not ask for the defaults.
    if (options === undefined) throw invalidOption("options", "an object", options);
    this.root = createGate(nest, options, ["globalGuard"]);
    const { globalGuard = true } = options;
    if (typeof globalGuard !== "boolean") throw invalidOption("globalGuard", "true or false", globalGuard);
    this.isGlobal = globalGuard;
    this.warnings = new Warnings(options.logger);
    this.#options = options;
  }

  /** `false` for a handler that is skipped. */
  of(controller: Type, handler: { readonly name: string }): NestGate | false {
    const { shared, byLimits, byHandler } = this.#ofClass(controller);
    const known = byHandler.get(handler);
    if (known !== undefined) return known;
    const limits = limitsOf(handler);
    if (limits && !byLimits.has(limits))
      byLimits.set(
        limits,
        extend(shared, limits, `${controller.name}.${handler.name}`, placeOf(controller, handler)),
      );
    const gate = !isSkipped(controller, handler) && ((limits && byLimits.get(limits)) ?? shared);
    byHandler.set(handler, gate);
    return gate;
  }

  needsGuards(controller: Type, handler: { readonly name: string }): boolean {
    const gate = this.of(controller, handler);
    if (!gate) return false;
    const needs =
      this.#needsByGate.get(gate) ??
      [this.#options, limitsOf(controller), limitsOf(handler)].flat().some(needsGuards);
    this.#needsByGate.set(gate, needs);
    return needs;
  }

  /** Compiles a class's decorators now, so that bad options throw before any request comes. */
  compile(type: Type): void {
    if (limitsOf(type)) this.#ofClass(type);
    for (const name of new MetadataScanner().getAllMethodNames(type.prototype)) {
      if (limitsOf(type.prototype[name])) this.of(type, type.prototype[name]);
    }
  }

  #ofClass(type: Type): ClassGates {
    const known = this.#classes.get(type);
    if (known) return known;
    const shared = extend(this.root, limitsOf(type), type.name, placeOf(type));
    const gates: ClassGates = { shared, byLimits: new Map(), byHandler: new WeakMap() };
    this.#classes.set(type, gates);
    return gates;
  }
}
