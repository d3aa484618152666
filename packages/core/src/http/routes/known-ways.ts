import type { Gate, RouteAhead } from "../types.js";
import { PathShapes } from "./path-shapes.js";

export interface AppOutline {
  /** The app's own lists of middleware and routes. What is known is dropped when one of them grows. */
  readonly lists: readonly (readonly unknown[])[];
  /** Every pattern in them. Anything but plain text turns the memory off. */
  readonly patterns: readonly unknown[];
}

interface Known<Value> {
  readonly app: object;
  readonly lists: AppOutline["lists"];
  readonly size: number;
  readonly shapes: PathShapes<Value>;
}

function sizeOf(lists: AppOutline["lists"]): number {
  let size = 0;
  for (const { length } of lists) size += length;
  return size;
}

/** For adapters that read a router: remembers what lies ahead of a gate, so that most requests need no walk. */
export class KnownWays<App extends object, Request, Response = undefined> {
  readonly #outline: (app: App) => AppOutline;
  readonly #known = new WeakMap<Gate<Request, Response>, Known<RouteAhead<Request, Response>>>();

  constructor(outline: (app: App) => AppOutline) {
    this.#outline = outline;
  }

  /** The ways of the paths like this one, by method, to read and to add to. `undefined` if none can be kept. */
  find(
    gate: Gate<Request, Response>,
    app: App,
    path: string,
  ): Map<string, RouteAhead<Request, Response>> | undefined {
    let known = this.#known.get(gate);
    // A gate that several apps share keeps the first one's ways.
    if (known && known.app !== app) return undefined;
    if (known === undefined || known.size !== sizeOf(known.lists)) {
      const { lists, patterns } = this.#outline(app);
      known = { app, lists, size: sizeOf(lists), shapes: new PathShapes(patterns) };
      this.#known.set(gate, known);
    }
    return known.shapes.find(path);
  }
}
