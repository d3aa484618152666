import { type Column, moveRow, resized } from "../../algorithms/columns.js";

/**
 * One limit's maximum for each tenant, as of its last charge. Eviction ranks tenants by the share that they
 * use, and cannot ask for a plan or a `maxLoad` that is a function.
 */
export class LastMaxima implements Column {
  /** Made when a tenant first has a maximum of its own. 0 for a tenant that has not been charged since. */
  own: Float64Array | undefined;
  #capacity = 0;
  declare readonly common: number;

  /** Without a `common` maximum, those of `earlier` hold until a tenant is next charged. */
  constructor(common: number | undefined, earlier: LastMaxima | undefined) {
    this.common = common ?? (earlier ? earlier.common : Infinity);
    if (earlier && this.common === earlier.common) this.own = earlier.own;
  }

  get(slot: number): number {
    return this.own?.[slot] || this.common;
  }

  set(slot: number, maximum: number): void {
    if (this.own === undefined && maximum === this.common) return;
    this.own ??= new Float64Array(this.#capacity);
    this.own[slot] = maximum;
  }

  resize(capacity: number): void {
    this.#capacity = capacity;
    this.own &&= resized(this.own, capacity);
  }

  move(from: number, to: number): void {
    if (this.own) moveRow(this.own, 1, from, to);
  }
}
