import type { Gate, PlacedGate, RouteAhead } from "../types.js";

/**
 * For adapters that read a router: tell it what the request would pass, in order and from the start, until it
 * `isComplete`. It keeps what comes after the gate that asks.
 */
export class WayAhead<Request, Response = undefined> implements RouteAhead<Request, Response> {
  route: string | undefined = undefined;
  place: string | undefined = undefined;
  readonly gates: PlacedGate<Request, Response>[] = [];
  isComplete = false;
  /** It has passed the route that the framework says the request is in. */
  hasOwnRoute = false;
  readonly #asking: Gate<Request, Response> | undefined;
  #gatesLeft: number;
  #isRouteFinal = false;
  #hasPassedOthers = false;

  /** `gateCount` is how many gates the app has in all. Without `asking`, only the route is found. */
  constructor(asking: Gate<Request, Response> | undefined, gateCount: number) {
    this.#asking = asking;
    this.#gatesLeft = gateCount;
  }

  /** `mayBeAsking` is false where the request cannot be now, since one gate may stand in several places. */
  passGate(gate: Gate<Request, Response>, place: string, mayBeAsking = true): void {
    if (this.place !== undefined) this.gates.push({ gate, place });
    else if (gate === this.#asking && mayBeAsking) {
      // Any route before it has passed the request on.
      this.place = place;
      this.route = undefined;
      this.#isRouteFinal = false;
    }
    // The route matters only to a gate that needs it, or to tell whether the request will get as far as the others.
    const needsRoute = this.#asking?.needsRoute || this.#hasPassedOthers;
    if (--this.#gatesLeft === 0 && this.place !== undefined && !needsRoute) this.isComplete = true;
  }

  /** Middleware that is no limit, and may answer. */
  passOther(): void {
    this.#hasPassedOthers ||= this.place !== undefined;
  }

  /** A route that does not `answer` names the request only if no later one does. */
  passRoute(pattern: string, answers: boolean, isOwn = false): void {
    if (isOwn || !this.#isRouteFinal) this.route = pattern;
    this.hasOwnRoute ||= isOwn;
    this.#isRouteFinal ||= answers;
    this.isComplete ||= answers && (this.place !== undefined || isOwn);
  }

  /** Routes that cannot be read, and that may answer. */
  passUnknown(): void {
    this.isComplete ||= this.place !== undefined;
    this.#isRouteFinal = true;
  }
}
