import type { Gate } from "../types.js";

/** For adapters that read a router: tells which of the handlers in it are limits. */
export class GateRegistry<Request, Response = undefined> {
  /** How many gates there have been. With only one, there is never another ahead. */
  size = 0;
  readonly #gates = new WeakMap<object, Gate<Request, Response>>();
  readonly #counts = new WeakMap<object, { readonly size: number; readonly count: number }>();

  add<Middleware extends object>(middleware: Middleware, gate: Gate<Request, Response>): Middleware {
    this.#gates.set(middleware, gate);
    this.size++;
    return middleware;
  }

  of(handler: object): Gate<Request, Response> | undefined {
    return this.#gates.get(handler);
  }

  /** How often a gate stands among an app's handlers. They are listed again only after a new gate is made. */
  countIn<App extends object>(app: App, handlersIn: (app: App) => Iterable<object>): number {
    const known = this.#counts.get(app);
    if (known?.size === this.size) return known.count;
    const count = [...handlersIn(app)].filter((handler) => this.#gates.has(handler)).length;
    this.#counts.set(app, { size: this.size, count });
    return count;
  }
}
