import { type Column, moveRow, resized } from "../../algorithms/columns.js";

/**
 * One limit's maximum for each tenant, as of its last charge. Eviction ranks tenants by the share that they
 * use, and cannot ask a `maxLoad` that is a function.
 */
export class LastMaxima implements Column {
  /** Only while the maximum is a function. 0 for a tenant that has not been charged since. */
  #own: Float64Array | undefined;
  readonly #common: number;

  /** Without a `common` maximum, those of `earlier` hold until a tenant is next charged. */
  constructor(common: number | undefined, earlier: LastMaxima | undefined) {
    this.#common = common ?? Infinity;
    if (common !== undefined) return;
    this.#own = new Float64Array(0);
    if (earlier === undefined) return;
    this.#common = earlier.#common;
    this.#own = earlier.#own ?? this.#own;
  }

  get(slot: number): number {
    return this.#own?.[slot] || this.#common;
  }

  set(slot: number, maximum: number): void {
    if (this.#own) this.#own[slot] = maximum;
  }

  resize(capacity: number): void {
    this.#own &&= resized(this.#own, capacity);
  }

  move(from: number, to: number): void {
    if (this.#own) moveRow(this.#own, 1, from, to);
  }
}
