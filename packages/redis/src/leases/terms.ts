import { type Rule, SegmentGrid } from "@loadgate/core/internal";
import type { LeaseSettings } from "./options.js";

/** A slice that lasts less than this costs more calls than it saves. */
const SHORTEST_LIFE_MS = 10;

/** What a limiter's rules mean for its leases. */
export class LeaseTerms {
  readonly share: number;
  readonly durationMs: number;
  /** The longest that any slice can last. */
  readonly lifeMs: number;
  readonly finesEarlyRetries: boolean;
  readonly #grids: readonly SegmentGrid[];

  constructor({ share, durationMs }: LeaseSettings, rules: readonly Rule[]) {
    this.share = share;
    this.durationMs = durationMs;
    this.lifeMs = Math.min(durationMs, ...rules.map(({ windowMs, segments }) => windowMs / segments));
    this.finesEarlyRetries = rules.some(({ penalties }) => (penalties?.overhead ?? 0) > 0);
    this.#grids = rules.map(({ windowMs, segments }) => new SegmentGrid(windowMs, segments));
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

  /** Maxima for a refund, which must match the rules in number even if those changed after the charge. */
  fit(maxima: readonly number[]): readonly number[] {
    return maxima.length === this.#grids.length ? maxima : this.#grids.map(() => Infinity);
  }
}
