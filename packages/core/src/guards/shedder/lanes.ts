import { Lane } from "./lane.js";
import type { Arrival } from "./work.js";

const MOST_LANES = 1000;
const FORGET_AFTER_MS = 60_000;

/** The lanes by method and route. Work without a route, and routes beyond the bound, share one. */
export class Lanes {
  readonly shared: Lane = new Lane("");
  // Two lookups cost less than joining the two names for every request.
  readonly byMethod: Map<string, Map<string, Lane>> = new Map();
  #size = 0;
  #sweptAt = -Infinity;

  find({ route, method = "" }: Arrival, now: number): Lane {
    return route ? (this.byMethod.get(method)?.get(route) ?? this.#open(method, route, now)) : this.shared;
  }

  #open(method: string, route: string, now: number): Lane {
    if (this.#size >= MOST_LANES && now - this.#sweptAt > FORGET_AFTER_MS) this.#forgetIdle(now);
    if (this.#size >= MOST_LANES) return this.shared;
    // In gRPC the method is the route.
    const lane = new Lane(method && method !== route ? `${method} ${route}` : route);
    this.byMethod.set(method, (this.byMethod.get(method) ?? new Map<string, Lane>()).set(route, lane));
    this.#size++;
    return lane;
  }

  #forgetIdle(now: number): void {
    this.#sweptAt = now;
    for (const [method, lanes] of this.byMethod) {
      for (const [route, { usedAt, inFlight, membership }] of lanes)
        if (now - usedAt > FORGET_AFTER_MS && inFlight === 0 && !membership && lanes.delete(route))
          this.#size--;
      if (lanes.size === 0) this.byMethod.delete(method);
    }
  }
}
