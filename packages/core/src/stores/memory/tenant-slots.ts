import { BLANK_SLOT, type Column, moveRow, resized } from "../../algorithms/columns.js";
import { detached } from "../../shared/detached.js";

const SMALLEST_CAPACITY = 16;
const GROWTH = 1.25;

/** Gives tenants the slots 1 to `size`, without gaps, and keeps the columns' rows in step with them. */
export class TenantSlots {
  readonly #slots = new Map<string, number>();
  readonly #keys: string[] = [""];
  /** Each slot's generation, for others to read. */
  generations: Uint32Array = new Uint32Array(0);
  #lastGeneration = 0;
  #columns: readonly Column[] = [];

  get size(): number {
    return this.#keys.length - 1;
  }

  setColumns(columns: readonly Column[]): void {
    this.#columns = columns;
    this.#fitCapacity();
  }

  find(key: string): number {
    return this.#slots.get(key) ?? BLANK_SLOT;
  }

  keyOf(slot: number): string {
    return this.#keys[slot];
  }

  add(key: string): number {
    const slot = this.#keys.length;
    if (slot >= this.generations.length) this.#fitCapacity();
    const kept = detached(key);
    this.#keys.push(kept);
    this.#slots.set(kept, slot);
    // Generations stay small integers, and never 0, which is the blank slot's.
    this.#lastGeneration = (this.#lastGeneration % 0x3fffffff) + 1;
    this.generations[slot] = this.#lastGeneration;
    return slot;
  }

  /** The last tenant takes over the freed slot, so slots found earlier are no longer valid. */
  remove(slot: number): void {
    const last = this.size;
    this.#slots.delete(this.#keys[slot]);
    if (slot !== last) {
      this.#keys[slot] = this.#keys[last];
      this.#slots.set(this.#keys[slot], slot);
    }
    this.#keys.pop();
    moveRow(this.generations, 1, last, slot);
    for (const column of this.#columns) column.move(last, slot);
    if (this.size + SMALLEST_CAPACITY < this.generations.length / 4) this.#fitCapacity();
  }

  #fitCapacity(): void {
    const capacity = Math.ceil(this.size * GROWTH) + SMALLEST_CAPACITY;
    this.generations = resized(this.generations, capacity);
    for (const column of this.#columns) column.resize(capacity);
  }
}
