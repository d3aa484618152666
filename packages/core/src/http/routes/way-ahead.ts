import type { Gate, PlacedGate, RouteAhead } from "../types.js";

/** The root, a wildcard in the first segment, or a regular expression, in any router's syntax. */
const TAKES_ANYTHING = /^(?:\S+ )?(?:[/{]*[^/]*\*|.*\\)|^\/$/;
const FILE_NAME = /\/[^/.]*\.[^/]*$/;

/**
 * For adapters that read a router. Tell it what the request would pass, in order and from the start, until it
 * `isComplete`, and then take its `result`.
 */
export class WayAhead<Request, Response = undefined> {
  isComplete = false;
  /** The gate that asks has been passed, or the route that the framework says the request is in. */
  isLocated = false;
  readonly #asking: Gate<Request, Response> | undefined;
  readonly #gates: PlacedGate<Request, Response>[] = [];
  #gatesLeft: number;
  #place: string | undefined;
  #route: string | undefined;
  #doesRouteAnswer = false;
  /** How many of the gates follow the one that asks with nothing in between, once something is. */
  #direct: number | undefined;

  /** `gateCount` is how many gates the app has in all. Without `asking`, only the route is found. */
  constructor(asking: Gate<Request, Response> | undefined, gateCount: number) {
    this.#asking = asking;
    this.#gatesLeft = gateCount;
  }

  /** `mayBeAsking` is false where the request cannot be now, since one gate may stand in several places. */
  passGate(gate: Gate<Request, Response>, place: string, mayBeAsking = true): void {
    if (this.#place !== undefined) this.#gates.push({ gate, place });
    else if (gate === this.#asking && mayBeAsking) {
      // Any route before it has passed the request on.
      this.#place = place;
      this.#route = undefined;
      this.#doesRouteAnswer = false;
      this.isLocated = true;
    }
    const needsRoute = this.#asking?.needsRoute || this.#direct !== undefined;
    if (--this.#gatesLeft === 0 && this.#place !== undefined && !needsRoute) this.isComplete = true;
  }

  /** Middleware that is no limit, and so may answer the request itself. */
  passOther(): void {
    if (this.#place !== undefined) this.#direct ??= this.#gates.length;
  }

  /** `answers` is false for a route that is used as middleware. The request's route is the first that answers. */
  passRoute(pattern: string, answers: boolean, isCurrent = false): void {
    if (isCurrent || !this.#doesRouteAnswer) this.#route = pattern;
    this.isLocated ||= isCurrent;
    this.#doesRouteAnswer ||= answers;
    this.isComplete ||= answers && this.isLocated;
  }

  /** Routes that cannot be read, and that may answer. */
  passUnknown(): void {
    this.isComplete ||= this.#place !== undefined;
  }

  /**
   * Leaves out the gates that the request may well never come to. Middleware often answers a preflight, a file
   * name or a path that only a catch-all takes, and a limit behind it must neither refuse nor excuse those.
   */
  result(method: string, path: string): RouteAhead<Request, Response> {
    const [route, place, gates] = [this.#route, this.#place, this.#gates];
    const direct = this.#direct ?? gates.length;
    if (direct === gates.length) return { route, place, gates };
    const file = FILE_NAME.exec(path)?.[0] ?? "";
    const isMeant = (pattern: string): boolean => pattern.endsWith(file) && !TAKES_ANYTHING.test(pattern);
    const isRouteMeant = this.#doesRouteAnswer && route !== undefined && (route === path || isMeant(route));
    const doubtful = gates.findIndex(
      (gate, index) => index >= direct && (method === "OPTIONS" || !(isRouteMeant || isMeant(gate.place))),
    );
    return { route, place, gates: doubtful < 0 ? gates : gates.slice(0, doubtful) };
  }
}
