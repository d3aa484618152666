import type { Limit } from "../../algorithms/limit.js";
import { algorithmOf } from "../../algorithms/lookup.js";
import { SegmentGrid } from "../../algorithms/segment-grid.js";
import { describeValue, LoadgateError } from "../../shared/errors.js";
import type { LeaseSettings } from "./options.js";

/** A slice that lasts less than this costs more calls than it saves. */
const SHORTEST_LIFE_MS = 10;

/** What a limiter's limits mean for its leases. */
export class LeaseLimits {
  readonly share: number;
  readonly durationMs: number;
  /** The longest that any slice can last. */
  readonly lifeMs: number;
  readonly #grids: readonly SegmentGrid[];

  constructor({ share, durationMs }: LeaseSettings, limits: readonly Limit[]) {
    this.#grids = limits.map((limit) => {
      // A slice is safe because it ends with the segment that it was charged to, and expires with that.
      const { gridOf, refill } = algorithmOf(limit);
      if (gridOf) return gridOf(limit);
      // A balance that refills has no segments. These keep what is left of a slice from being carried on for ever.
      if (refill) return new SegmentGrid(Math.ceil(durationMs), 1);
      const message = `Option "leases" does not work with every algorithm, and the limit ${describeValue(limit.name)} is "${limit.algorithm}". Give this limiter a store without "leases".`;
      throw new LoadgateError("LOADGATE_UNSUPPORTED", message);
    });
    this.share = share;
    this.durationMs = durationMs;
    this.lifeMs = Math.min(durationMs, ...limits.map(({ windowMs, segments }) => windowMs / segments));
  }

  get allowsSlices(): boolean {
    return this.lifeMs >= SHORTEST_LIFE_MS;
  }

  /** The first time after `at` at which any limit starts a new segment. */
  segmentEnd(at: number): number {
    let end = Infinity;
    for (const grid of this.#grids) end = Math.min(end, grid.startOf(grid.indexAt(at) + 1));
    return end;
  }

  /** Maxima for a refund, which must match the limits in number even if those changed after the charge. */
  fit(maxima: readonly number[]): readonly number[] {
    return maxima.length === this.#grids.length ? maxima : this.#grids.map(() => Infinity);
  }
}
